"""A layout and an objective as tables of whole numbers, and the clock for a search on them."""

import math
import time
from fractions import Fraction
from functools import cached_property

import numpy as np

from hetloc.authoring.cost_objective import Combine, CostObjective
from hetloc.calling.instances import all_profiles, report_space
from hetloc.certificates.certificate import Lie, Profile, Table
from hetloc.certificates.verifier import MAX_CELLS, MAX_PLACEMENTS
from hetloc.documents.descriptions import Described
from hetloc.errors import InputError, TooLargeError, blaming
from hetloc.protocols.instance import Instance, list_placements
from hetloc.protocols.objective import Objective
from hetloc.tables.costs import cost_table
from hetloc.tables.integers import Array, holding, scaled
from hetloc.tables.profiles import Joined, digits_of, terms_of
from hetloc.text import counted
from hetloc.values.plain import Number, Reports, exact

MAX_PROFILES = 300_000
MAX_LOTTERY_CELLS = 2_000_000


class OutOfTimeError(Exception):
    pass


class Clock:
    def __init__(self, seconds: float | None) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def left(self) -> float:
        return max(self._deadline - time.monotonic(), 0)

    def check(self) -> None:
        if not self.left:
            raise OutOfTimeError


def check_size(layout: Instance, reports: Reports, *, randomized: bool) -> None:
    agents = len(layout.agents)
    if not agents:
        raise InputError("the layout has no agent; write x for each, as in x..x")
    try:
        placements = len(list_placements(layout, MAX_PLACEMENTS))
    except TooLargeError:
        raise TooLargeError(
            f"the layout has over {MAX_PLACEMENTS:,} placements, the limit for design; use fewer "
            "nodes (a larger unit of distance) or fewer facilities"
        ) from None
    if not placements:
        raise InputError("the layout has no feasible placement")
    profiles = len(report_space(layout, reports)) ** min(agents, 1000)
    cells = MAX_LOTTERY_CELLS if randomized else MAX_CELLS
    if profiles > MAX_PROFILES or profiles * placements > cells:
        raise TooLargeError(
            f"the layout has {'over ' * (agents > 1000)}{counted(profiles, 'profile')} and "
            f"{counted(placements, 'placement')}; design reaches {MAX_PROFILES:,} profiles, and "
            f"{cells:,} for the product. Use fewer agents or nodes, or --reports nonempty"
        )


class Problem:
    """Profiles and placements are indices here."""

    def __init__(self, layout: Instance, objective: Objective, reports: Reports) -> None:
        self.layout, self.objective = layout, objective
        self.reports = report_space(layout, reports)
        self.placements = list(layout.placements())
        self.agents, self.base = len(layout.agents), len(self.reports)
        self.count: int = self.base**self.agents
        self.strides: list[int] = [self.base**place for place in reversed(range(self.agents))]
        self.digits: Array = np.arange(self.count)[:, None] // self.strides % self.base
        self.costs, self.cost_scale = cost_table(layout, self.reports, self.placements)
        if isinstance(objective, CostObjective):
            terms, self.scale = terms_of(objective, layout, self.costs, self.cost_scale)
            self.values = holding(Joined(terms, objective.combine).whole(), 2**32)
        else:
            with blaming(f"objective {objective.name}", Described(layout)):
                values = [
                    exact(objective.value(instance, placement))
                    for instance in all_profiles(layout, self.reports)
                    for placement in self.placements
                ]
            self.values, self.scale = scaled(values, (self.count, -1))
        self.optima = self.values.min(axis=1)

    @cached_property
    def told(self) -> Array:
        """The profile that a lie leads to, by profile, agent and claim."""
        changes = np.arange(self.base) - self.digits[:, :, None]
        told: Array = (
            np.arange(self.count)[:, None, None] + changes * np.array(self.strides)[:, None]
        )
        return told

    def own_costs(self, agent: int) -> Array:
        """By profile and placement."""
        costs: Array = self.costs[agent][self.digits[:, agent]]
        return costs

    def pieces(self) -> tuple[Array, int]:
        """The objective's pieces by profile, piece and placement, and their denominator."""
        objective = self.objective
        if isinstance(objective, CostObjective):
            self._pieces_of(self.layout)  # refuses one that has none
            if objective.of_expected_costs and objective.combine is Combine.MAX:
                return np.stack(list(map(self.own_costs, range(self.agents))), 1), self.cost_scale
            return self.values[:, None], self.scale
        rows = [
            row for each in all_profiles(self.layout, self.reports) for row in self._pieces_of(each)
        ]
        width = max(map(len, rows))
        padded = [piece for row in rows for piece in [*row, *[0] * (width - len(row))]]
        pieces, scale = scaled(padded, (self.count, -1, width))
        return pieces.transpose(0, 2, 1), scale

    def _pieces_of(self, instance: Instance) -> list[list[Number]]:
        with blaming(f"objective {self.objective.name}", Described(instance)):
            rows = [
                list(map(exact, self.objective.pieces(instance, placement) or ()))
                for placement in self.placements
            ]
        if not all(rows):
            raise InputError(
                f"{self.objective.name} cannot be put in a linear program, as its value under a "
                "lottery is not the largest of some expectations (it has no pieces); leave "
                "--randomized out"
            )
        return rows

    def profile(self, index: int) -> Profile:
        return tuple(self.reports[digit] for digit in digits_of(index, self.base, self.agents))

    def lie(self, profile: int, agent: int, claim: int) -> Lie:
        return Lie(self.profile(profile), agent, self.reports[claim])

    def certain_table(self, choices: Array) -> Table:
        rows = [((placement, Fraction(1)),) for placement in self.placements]
        return {self.profile(index): rows[choice] for index, choice in enumerate(choices.tolist())}
