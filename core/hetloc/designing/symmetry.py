"""Relabellings that leave a problem as it is. Each is confirmed on the tables, never assumed."""

from itertools import permutations, product
from typing import Any, NamedTuple

import numpy as np

from hetloc.designing.problem import Problem
from hetloc.tables.integers import Array

_MAX_PERMUTED_FACILITIES = 4


class Symmetry(NamedTuple):
    """Where each index goes."""

    agents: Array
    reports: Array
    placements: Array
    profiles: Array
    pieces: Array


def symmetries(problem: Problem, pieces: Array) -> list[Symmetry]:
    """Swaps of facilities and the mirror image, where they hold; the identity comes first."""
    count = len(problem.layout.facilities)
    orders = permutations(range(count)) if count <= _MAX_PERMUTED_FACILITIES else [range(count)]
    on_a_line = all(isinstance(node, int) for nodes in problem.placements for node in nodes)
    found = (
        _confirmed(problem, pieces, list(order), mirrored=mirrored)
        for order, mirrored in product(orders, [False, True][: 1 + on_a_line])
    )
    return [symmetry for symmetry in found if symmetry]


def _confirmed(
    problem: Problem, pieces: Array, order: list[int], *, mirrored: bool
) -> Symmetry | None:
    sites: list[Any] = [node for nodes in problem.placements for node in nodes]
    ends = min(sites) + max(sites) if mirrored else 0
    column = {placement: at for at, placement in enumerate(problem.placements)}
    row = {report: at for at, report in enumerate(problem.reports)}
    try:
        moved = [tuple(ends - int(p[j]) if mirrored else p[j] for j in order) for p in column]
        placements = np.array([column[placement] for placement in moved])
        reports = np.array([row[frozenset(map(order.index, report))] for report in row])
    except KeyError:
        return None
    agents = np.arange(problem.agents)[:: -1 if mirrored else 1]
    profiles = reports[problem.digits] @ np.array(problem.strides)[agents]
    if (problem.costs[np.ix_(agents, reports, placements)] != problem.costs).any():
        return None
    if (problem.optima[profiles] != problem.optima).any():
        return None
    for image in (np.arange(pieces.shape[1]), agents):
        same_shape = len(image) == pieces.shape[1]
        if same_shape and (pieces[np.ix_(profiles, image, placements)] == pieces).all():
            return Symmetry(agents, reports, placements, profiles, image)
    return None
