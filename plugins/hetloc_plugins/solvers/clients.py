"""From a model to a problem: alike agents become one client, and the numbers become whole."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction

import numpy as np

from hetloc import Line, Network, Node, Number, Report, Territory, weights_of
from hetloc_plugins.solvers.model import Model, Rule
from hetloc_plugins.solvers.problem import Indices, Integers, Problem

_FEW_CELLS = 250_000
_EDGES_AT_ONCE = 1_000_000


def problem_of(model: Model, *, weighted: bool) -> tuple[Problem, Number]:
    """The problem, and what a unit of its value is worth. It may have no clients."""
    ground = model.grid
    agents: Iterable[int] = range(len(ground.agents))
    if isinstance(ground, Line) and model.rule is not Rule.NEAREST and not weighted:
        agents = ground.outermost_agents()
    weights, scale = whole_weights(ground) if weighted else ([1] * len(ground.agents), 1)
    speaker: dict[tuple[Node, Report], int] = {}
    totals: dict[int, int] = {}
    for agent in agents:
        if weights[agent] and ground.reports[agent]:
            first = speaker.setdefault((ground.agents[agent], ground.reports[agent]), agent)
            totals[first] = totals.get(first, 0) + weights[agent]
    clients = list(totals)
    line = model.open_line
    problem = Problem(
        rule=model.rule,
        wants=_wants(ground, clients),
        weights=np.array(
            list(totals.values()), dtype=np.int64 if sum(totals.values()) < 2**62 else object
        ),
        site_count=len(ground.candidates),
        shared=ground.shared,
        distances=_measure(ground, clients),
        path_work=len(ground.nodes) if isinstance(ground, Network) else 0,
        homes=np.array(line.agents, dtype=np.int64)[clients] - line.first if line else None,
    )
    return problem, model.territory.unit * Fraction(1, scale)


def whole_weights(territory: Territory) -> tuple[list[int], int]:
    """The agents' weights times the least number that makes them whole, and that number."""
    weights = weights_of(territory)
    scale = math.lcm(*{weight.denominator for weight in weights})
    return [int(weight * scale) for weight in weights], scale


def _wants(ground: Territory, clients: list[int]) -> Integers:
    rows: dict[Report, int] = {}
    chosen = [rows.setdefault(ground.reports[client], len(rows)) for client in clients]
    table = np.zeros((len(rows), len(ground.facilities)), dtype=bool)
    for report, row in rows.items():
        table[row, list(report)] = True
    return table[chosen]


def _measure(ground: Territory, clients: list[int]) -> Callable[[Indices, Indices], Integers]:
    if isinstance(ground, Line):
        homes = np.array(ground.agents, dtype=np.int64)[clients]
        if not ground.sites:
            return lambda rows, sites: np.abs(np.subtract.outer(homes[rows] - ground.first, sites))
        positions = np.array(ground.sites, dtype=np.int64)
        return lambda rows, sites: np.abs(np.subtract.outer(homes[rows], positions[sites]))
    if isinstance(ground, Network) and len(clients) * len(ground.nodes) > _FEW_CELLS:
        agents = np.array(clients)
        return lambda rows, sites: network_distances(ground, agents[rows], sites)
    whole = ground.distance_matrix(clients)
    return lambda rows, sites: whole[np.ix_(rows, sites)]


def network_distances(network: Network, agents: Indices, sites: Indices) -> Integers:
    """In pieces so short that the time limit stops none: a search must get its first answer."""
    width = max(_EDGES_AT_ONCE // len(network.graph.edges), 1)
    if len(sites) < len(agents):
        pieces = np.split(sites, range(width, len(sites), width))
        return np.hstack([network.distance_matrix(agents.tolist(), p.tolist()) for p in pieces])
    pieces = np.split(agents, range(width, len(agents), width))
    return np.vstack([network.distance_matrix(p.tolist(), sites.tolist()) for p in pieces])
