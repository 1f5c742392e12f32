"""The cheapest way to give each facility one of its candidate nodes.

With k facilities, each has one of its k best nodes in an optimum, as one of those is free.
"""

from collections.abc import Sequence
from itertools import product
from operator import itemgetter
from typing import TypeAlias

Options: TypeAlias = Sequence[Sequence[tuple[int, int]]]
"""For each facility, its candidates as (cost, node index)."""

_EXACT_IN_FLOATS = 2**40


def cheapest(options: Options, shared: bool) -> list[int]:
    """A node index for each facility, of least total cost."""
    favourites = [min(candidates)[1] for candidates in options]
    if shared or len(set(favourites)) == len(options):
        return favourites
    if len(options) <= 4:
        choices = (c for c in product(*options) if len({node for _, node in c}) == len(options))
        return [node for _, node in min(choices, key=lambda c: sum(map(itemgetter(0), c)))]
    dearest = max(max(candidates)[0] for candidates in options)
    return _by_scipy(options) if dearest < _EXACT_IN_FLOATS else _by_matching(options, dearest)


def first_cheapest(options: Options, shared: bool, *, backwards: bool = False) -> list[int]:
    """The lexicographically first of the cheapest choices, or with ``backwards`` the last."""
    base = 1 + max(node for candidates in options for _, node in candidates)
    count = len(options)
    # The nodes become the low digits of the cost, where they can only break ties.
    return cheapest(
        [
            [
                (cost * base**count + (base - 1 - node if backwards else node) * base**digit, node)
                for cost, node in candidates
            ]
            for digit, candidates in zip(reversed(range(count)), options, strict=True)
        ],
        shared,
    )


def _by_scipy(options: Options) -> list[int]:
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    nodes = sorted({node for candidates in options for _, node in candidates})
    column = {node: at for at, node in enumerate(nodes)}
    costs = np.full((len(options), len(nodes)), np.inf)
    for facility, candidates in enumerate(options):
        for cost, node in candidates:
            costs[facility, column[node]] = cost
    return [nodes[at] for at in linear_sum_assignment(costs)[1]]


def _by_matching(options: Options, dearest: int) -> list[int]:
    """Slower than scipy, but exact for integers of any size."""
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph()
    for facility, candidates in enumerate(options):
        graph.add_weighted_edges_from((~facility, n, dearest + 1 - cost) for cost, n in candidates)
    chosen = {~min(edge): max(edge) for edge in nx.max_weight_matching(graph, maxcardinality=True)}
    return [chosen[facility] for facility in range(len(options))]
