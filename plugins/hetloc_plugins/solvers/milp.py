"""The least maximum cost as a mixed-integer program, solved by HiGHS."""

import time
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from hetloc import Line, Placement, Territory, TooLargeError

MAX_VARIABLES = 20_000
MAX_SECONDS = 10
# HiGHS takes 1e-6 off a whole number as whole, which must not add up to half a unit of cost.
MAX_COST = 200_000
_ADDED_AT_ONCE = 8


def least_max_cost(instance: Territory, *, first: bool) -> Placement:
    result = _remembered(instance, first)
    if isinstance(result, str):
        raise TooLargeError(f"the exact max-cost optimum is out of reach: {result}")
    return result


@lru_cache(maxsize=2)
def _remembered(instance: Territory, first: bool) -> Placement | str:
    """The placement or the reason for none, so that two objectives do not both wait for it."""
    start = _remembered(instance, False) if first else None
    if isinstance(start, str):
        return start
    try:
        program = _Program(instance)
        return program.first_as_good_as(start) if start else program.solve()
    except TooLargeError as error:
        return str(error)


class _Program:
    """A 0/1 variable for each facility and node, then the bound. Agents enter once they bind."""

    def __init__(self, instance: Territory) -> None:
        self.instance, self.deadline = instance, time.monotonic() + MAX_SECONDS
        self.shape = count, size = len(instance.facilities), len(instance.nodes)
        if count * size > MAX_VARIABLES:
            raise TooLargeError(f"facilities times nodes is over {MAX_VARIABLES:,}")
        self.agents = (
            instance.outermost_agents()
            if isinstance(instance, Line)
            else list(range(len(instance.agents)))
        )
        one_node_each = sparse.kron(sparse.eye(count), np.ones((1, size)))
        load = sparse.kron(np.ones((1, count)), sparse.eye(size))
        self.structure = [
            LinearConstraint(
                sparse.hstack([matrix, sparse.coo_matrix((matrix.shape[0], 1))]), low, high
            )
            for matrix, low, high in (
                (one_node_each, 1, 1),
                (load, 0, count if instance.shared else 1),
            )
        ]
        self.rows: dict[int, Any] = {}
        self.lower, self.upper = np.zeros(count * size + 1), np.ones(count * size + 1)
        self.upper[-1] = np.inf

    def _row(self, agent: int) -> Any:
        instance, row = self.instance, np.zeros(self.shape)
        away = [instance.distance(instance.agents[agent], node) for node in instance.nodes]
        row[sorted(instance.reports[agent])] = away
        if row.max(axis=1).sum() > MAX_COST:
            raise TooLargeError(f"costs above {MAX_COST:,} are too large to solve exactly")
        return np.append(row.ravel(), -1)

    def solve(self, earliest: int | None = None) -> Placement:
        """Minimise the bound, or the index of one facility's node."""
        count, size = self.shape
        goal = np.zeros(count * size + 1)
        if earliest is None:
            goal[-1] = 1
        else:
            goal[earliest * size : (earliest + 1) * size] = np.arange(size)
        while True:
            costs = [LinearConstraint(np.array([*self.rows.values()]), ub=0)] if self.rows else []
            result = milp(
                goal,
                constraints=self.structure + costs,
                integrality=np.ones(len(goal), dtype=int),
                bounds=Bounds(self.lower, self.upper),
                options={
                    "mip_rel_gap": 0,
                    "presolve": False,  # it is slow on these dense rows, and ignores the clock
                    "time_limit": max(self.deadline - time.monotonic(), 0),
                },
            )
            if result.status != 0 or result.x is None:
                raise TooLargeError(f"the solver did not finish in {MAX_SECONDS} s")
            indices = result.x[:-1].reshape(self.shape).argmax(axis=1)
            placement = tuple(self.instance.nodes[index] for index in indices.tolist())
            paid = {agent: self.instance.cost(agent, placement) for agent in self.agents}
            over = sorted(
                (a for a in paid if paid[a] > round(result.x[-1])), key=lambda a: -paid[a]
            )
            if not over:
                return placement
            if over[0] in self.rows:
                raise TooLargeError("the solver's answer failed the exact check")
            self.rows |= {agent: self._row(agent) for agent in over[:_ADDED_AT_ONCE]}

    def first_as_good_as(self, optimum: Placement) -> Placement:
        worst = max((self.instance.cost(agent, optimum) for agent in self.agents), default=0)
        self.lower[-1] = self.upper[-1] = worst
        for facility in range(self.shape[0]):
            optimum = self.solve(earliest=facility)
            self.lower[facility * self.shape[1] + self.instance.nodes.index(optimum[facility])] = 1
        return optimum
