"""The sum rule on a network too large for all shortest paths: an estimate from a few of them."""

from fractions import Fraction
from functools import lru_cache

import numpy as np

from hetloc import Feature, Graph, Number, Placement, Territory, current_effort
from hetloc_plugins.solvers.assignment import greedy
from hetloc_plugins.solvers.clients import distances_in_pieces, wants_table, whole_weights
from hetloc_plugins.solvers.kinds import for_each_kind, kinds_of
from hetloc_plugins.solvers.problem import Indices, Integers, spread, widened

_LANDMARKS = 16
_EDGES_VISITED = 3_000_000
_CELLS_WHEN_LATE = 5_000_000
"""Landmarks times nodes times kinds of facility, once the time limit has passed."""


@lru_cache(maxsize=1)
def estimate(network: Territory) -> tuple[Placement, Number]:
    """A placement, and a proven bound on the least social cost.

    By the triangle inequality, an agent is at least as far from a site as she is farther than it
    from a landmark. Without one-way edges the same holds if she is nearer to the landmark.
    """
    metric, nodes = network.metric, network.nodes
    is_directed = Feature.ONE_WAY in metric.features
    if getattr(metric, "zones", ()):
        # Zones break the triangle inequality, and paths through them are no longer.
        metric = Graph(metric.edges, directed=is_directed)
    index = {node: at for at, node in enumerate(nodes)}
    homes = np.array([index[home] for home in network.agents], dtype=np.int64)
    sites = np.array([index[site] for site in network.candidates])
    most = min(_LANDMARKS, _EDGES_VISITED // len(metric.edges))
    if not current_effort().seconds_left():
        most = min(most, max(_CELLS_WHEN_LATE // (len(nodes) * len(kinds_of(network))), 2))
    landmarks = spread(len(nodes), most)
    towards = distances_in_pieces(metric, nodes, [nodes[at] for at in landmarks]).T
    whole, scale = whole_weights(network)
    fits = sum(whole) * (int(towards.max()) + 1) < 2**61
    weights = np.array(whole, dtype=np.int64 if fits else object)

    count = len(network.facilities)
    existing = {facility: np.array([index[site]]) for facility, site in network.existing}

    def estimated(facility: int) -> tuple[int, list[tuple[int, int]]]:
        wanting = wants_table(network.reports, count)[:, facility]
        own = existing.get(facility, sites)
        totals = np.array(
            [
                _least_totals(away, homes[wanting], weights[wanting], own, is_directed)
                for away in towards
            ]
        )
        guesses = widened(totals, len(totals)).sum(axis=0)
        best = [(int(guesses[at]), int(own[at])) for at in guesses.argsort()[:count]]
        return int(totals.max(axis=0).min()), best

    bounds, options = zip(*for_each_kind(network, estimated), strict=True)
    placement = tuple(nodes[at] for at in greedy(options, network.shared))
    return placement, sum(bounds) * network.unit * Fraction(1, scale)


def _least_totals(
    away: Integers, homes: Indices, weights: Integers, sites: Indices, is_directed: bool
) -> Integers:
    """For each site, a bound on the weighted distance to it, given those to one landmark."""
    order = away[homes].argsort()
    levels, weights = away[homes][order], weights[order]
    weight = np.concatenate([[0], np.cumsum(weights)])
    moment = np.concatenate([[0], np.cumsum(weights * levels)])
    nearer = levels.searchsorted(away[sites])
    totals: Integers = moment[-1] - moment[nearer] - away[sites] * (weight[-1] - weight[nearer])
    return totals if is_directed else totals + away[sites] * weight[nearer] - moment[nearer]
