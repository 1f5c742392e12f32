"""From a model to a problem: alike agents become one client, and the numbers become whole."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from attrs import evolve

from hetloc import (
    Feature,
    Metric,
    Node,
    Number,
    Placement,
    Report,
    Territory,
    TooLargeError,
    weights_of,
)
from hetloc_plugins.solvers.kinds import Sites
from hetloc_plugins.solvers.model import Model, Rule
from hetloc_plugins.solvers.problem import JOIN, Flags, Indices, Integers, Problem, widened

_FEW_CELLS = 250_000
_EDGES_AT_ONCE = 1_000_000
_MOST_LISTED_SITES = 1_000_000


class Restated(NamedTuple):
    problem: Problem
    """It may have no clients."""
    unit: Number
    """What a unit of the problem's value is worth."""
    placement: Callable[[Sites], Placement]


def restated(model: Model, *, weighted: bool) -> Restated:
    territory = model.territory
    agents: Iterable[int] = range(len(territory.agents))
    if territory.metric.is_line and model.rule is not Rule.NEAREST and not weighted:
        agents = _outermost(territory.reports)
    weights, scale = whole_weights(territory) if weighted else ([1] * len(territory.agents), 1)
    clients = [agent for agent in agents if weights[agent] and territory.reports[agent]]
    totals = [weights[client] for client in clients]
    if Feature.SHARED_PLACES in territory.features or territory.is_continuous:
        clients, totals = _merged(territory, clients, totals)
    places = tuple([territory.agents[client] for client in clients])
    homes = None
    if model.open_line:
        homes = (
            territory.metric.unit_matrix(places, territory.nodes[:1]).reshape(-1).astype(np.int64)
        )
    problem = Problem(
        rule=model.rule,
        wants=wants_table(
            tuple([territory.reports[at] for at in clients]), len(territory.facilities)
        ),
        weights=np.array(totals, dtype=np.int64 if sum(totals) < 2**62 else object),
        site_count=len(territory.candidates),
        shared=territory.shared,
        distances=(
            _measure(territory, places)
            if homes is None
            else lambda rows, sites: np.abs(np.subtract.outer(homes[rows], sites))
        ),
        path_work=len(territory.nodes) if territory.metric.edges else 0,
        homes=homes,
        strategy=model.strategy,
    )
    if model.rule is Rule.NEAREST and len(places) > 1000 and problem.wants.all():
        nearest = territory.metric.units_to_nearest
        problem = evolve(problem, nearest=lambda sites: nearest(places, model.placement(sites)))
    whole = Restated(problem, territory.unit * Fraction(1, scale), model.placement)
    return _without_existing(whole, model, weighted) if territory.existing else whole


def _merged(
    territory: Territory, agents: list[int], weights: list[int]
) -> tuple[list[int], list[int]]:
    """The first agent with each place and report, and the weight of all who are like her."""
    speaker: dict[tuple[Node, Report], int] = {}
    totals: dict[int, int] = {}
    for agent, weight in zip(agents, weights, strict=True):
        first = speaker.setdefault((territory.agents[agent], territory.reports[agent]), agent)
        totals[first] = totals.get(first, 0) + weight
    return list(totals), list(totals.values())


def whole_weights(territory: Territory) -> tuple[list[int], int]:
    """The agents' weights times the least number that makes them whole, and that number."""
    weights = weights_of(territory)
    scale = math.lcm(*{weight.denominator for weight in weights})
    return [int(weight * scale) for weight in weights], scale


def _outermost(reports: Sequence[Report]) -> list[int]:
    """The first and the last agent with each report. If cost is convex, one is worst off."""
    agents = range(len(reports))
    lasts = dict(zip(reports, agents, strict=True))
    firsts = dict(zip(reversed(reports), reversed(agents), strict=True))
    return sorted({*firsts.values(), *lasts.values()})


@lru_cache(maxsize=1)
def wants_table(reports: tuple[Report, ...], facilities: int) -> Flags:
    """By agent and facility."""
    rows = {report: row for row, report in enumerate(dict.fromkeys(reports))}
    table = np.zeros((len(rows), facilities), dtype=bool)
    table[np.arange(len(rows)).repeat(list(map(len, rows))), list(chain.from_iterable(rows))] = True
    return table[list(map(rows.__getitem__, reports))]


def _measure(territory: Territory, homes: Sequence[Node]) -> Callable[[Indices, Indices], Integers]:
    metric, sites = territory.metric, territory.candidates
    if len(homes) * len(territory.nodes if metric.edges else sites) <= _FEW_CELLS:
        whole = metric.unit_matrix(homes, sites).reshape(len(homes), len(sites))
        return lambda rows, columns: whole[np.ix_(rows, columns)]
    return lambda rows, columns: distances_in_pieces(metric, _at(homes, rows), _at(sites, columns))


def _at(nodes: Sequence[Node], indices: Indices) -> Sequence[Node]:
    is_all = len(indices) == len(nodes) and (indices == np.arange(len(nodes))).all()
    return nodes if is_all else [nodes[at] for at in indices.tolist()]


def distances_in_pieces(metric: Metric, homes: Sequence[Node], sites: Sequence[Node]) -> Integers:
    """In pieces so short that the time limit stops none: a search must get its first answer."""
    if not metric.edges:
        return metric.unit_matrix(homes, sites)
    width = max(_EDGES_AT_ONCE // len(metric.edges), 1)
    if len(sites) < len(homes):
        starts = range(0, len(sites), width)
        return np.hstack([metric.unit_matrix(homes, sites[at : at + width]) for at in starts])
    starts = range(0, len(homes), width)
    return np.vstack([metric.unit_matrix(homes[at : at + width], sites) for at in starts])


def _without_existing(whole: Restated, model: Model, weighted: bool) -> Restated:
    """A problem in the new facilities alone, whose distances allow for the existing ones.

    A client who wants nothing new is made to want all of it, at a distance that is always the same.
    """
    problem, existing = whole.problem, model.existing
    built, taken = np.array(list(existing)), np.array(list(existing.values()))
    sites = _sites_beside(problem, taken, weighted)
    uses_old, wants = problem.wants[:, built], np.delete(problem.wants, built, axis=1)
    is_served, is_idle = uses_old.sum(axis=1)[:, None] > 0, wants.sum(axis=1)[:, None] == 0
    wants = wants | is_idle
    paid = np.zeros((len(wants), 1), dtype=np.int64)
    if len(wants):
        paid = evolve(problem, wants=uses_old).costs(tuple(taken.tolist()))[:, None]
    scale = 1
    if problem.rule is Rule.SUM:
        # What she pays already is shared out among the new facilities that she wants.
        counts = wants.sum(axis=1, keepdims=True)
        scale = math.lcm(*np.unique(counts).tolist())
        paid = widened(paid, 2 * scale)
        paid = paid * scale // counts.astype(paid.dtype)

    def distances(rows: Indices, columns: Indices) -> Integers:
        away = problem.distances(rows, sites[columns])
        away = away if scale == 1 else widened(away, 2 * scale) * scale
        away = np.where(is_served[rows], JOIN[problem.rule](away, paid[rows]), away)
        return np.where(is_idle[rows], paid[rows], away)

    def placement(chosen: Sites) -> Placement:
        return model.territory.beside_existing(model.placement(sites[list(chosen)].tolist()))

    def nearest(chosen: Sites) -> Integers:
        return problem.costs((*taken.tolist(), *sites[list(chosen)].tolist()))

    smaller = evolve(problem, wants=wants, site_count=len(sites), distances=distances, homes=None)
    smaller = evolve(smaller, nearest=problem.nearest and nearest)
    return Restated(smaller, whole.unit * Fraction(1, scale), placement)


def _sites_beside(problem: Problem, taken: Indices, weighted: bool) -> Indices:
    """Where new facilities may be worth putting."""
    if problem.homes is not None and problem.rule is Rule.NEAREST and weighted:
        count = problem.facility_count
        sites = problem.sites_near(problem.homes, range(1 - count, count))
    elif problem.site_count > _MOST_LISTED_SITES:
        raise TooLargeError(
            "the line has too many nodes to try beside existing facilities; "
            "give sites, or a longer step"
        )
    else:
        sites = np.arange(problem.site_count)
    return sites if problem.shared else np.setdiff1d(sites, taken)
