"""Relabellings that leave a problem as it is. Each is confirmed on the tables, never assumed."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, permutations, product
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from hetloc.analysis.tables.integers import Array
from hetloc.designing.problem import Problem
from hetloc.errors import InputError, blaming
from hetloc.geometry.descriptions import is_wants
from hetloc.geometry.instances import territory_of
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.values.plain import Node
from hetloc.runtime.deadline import current_effort
from hetloc.text import quoted

_MAX_PERMUTED_FACILITIES = 4
_MAX_CANDIDATES = 200
_MAX_OFFERED = 2000

_Move: TypeAlias = Mapping[Any, Node]


class Symmetry(NamedTuple):
    """Where each index goes."""

    agents: Array
    reports: Array
    placements: Array
    profiles: Array
    pieces: Array


def symmetries(problem: Problem, pieces: Array) -> list[Symmetry]:
    """The group of swaps of facilities and of nodes that hold; the identity comes first."""
    count = len(problem.layout.facilities)
    orders = list(permutations(range(count))) if count <= _MAX_PERMUTED_FACILITIES else []
    orders = orders or [tuple(range(count))]
    moves = _node_moves(problem, _MAX_CANDIDATES // len(orders))
    sizes = problem.agents, problem.base, len(problem.placements), problem.count, pieces.shape[1]
    group = [Symmetry(*map(np.arange, sizes))]
    for order, move in islice(product(orders, moves), 1, None):
        current_effort().check()
        if symmetry := _confirmed(problem, pieces, order, move):
            group.append(symmetry)
    return group


def _node_moves(problem: Problem, most: int) -> list[_Move]:
    """A group of at most this many permutations of the nodes. The first, empty, moves none."""
    territory = territory_of(problem.layout)
    if territory is None or territory.metric.is_line:
        return [{}, *_mirror(problem)]
    metric, nodes = territory.metric, territory.nodes
    homes = () if has_private_places(problem.spec.setting) else territory.agents
    group = {tuple(nodes)}
    generators: list[Mapping[Node, Node]] = []
    with blaming(f"the metric {metric.name}", "its symmetries"):
        for offered in islice(metric.symmetries(), _MAX_OFFERED):
            current_effort().check()
            move = {node: offered.get(node, node) for node in nodes}
            if set(move.values()) != set(nodes):
                raise InputError(f"{quoted(offered)} is no permutation of the nodes")
            keeps_the_layout = all(
                {move.get(node, node) for node in fixed} == set(fixed)
                for fixed in (homes, territory.sites)
            )
            is_new = keeps_the_layout and tuple(move.values()) not in group
            if is_new and (larger := _generated(nodes, [*generators, move], most)):
                group, generators = larger, [*generators, move]
    others = sorted(group - {tuple(nodes)}, key=lambda images: list(map(metric.node_rank, images)))
    return [{}, *(dict(zip(nodes, images, strict=True)) for images in others)]


def _generated(
    nodes: Sequence[Node], generators: Sequence[Mapping[Node, Node]], most: int
) -> set[tuple[Node, ...]] | None:
    """The group that these generate, each member as the nodes' images; None if it is too large."""
    group, waiting = {tuple(nodes)}, [tuple(nodes)]
    while waiting and len(group) <= most:
        current_effort().check()
        member = waiting.pop()
        products = {tuple([move[node] for node in member]) for move in generators}
        waiting += products - group
        group |= products
    return group if len(group) <= most else None


def _mirror(problem: Problem) -> Iterator[_Move]:
    """The reflection that swaps the outermost sites, if sites are numbers.

    A line's own symmetry would miss sites that are off its middle, and may have vastly many nodes.
    """
    sites = {node for nodes in problem.placements for node in nodes if node is not None}
    numbers = [site for site in sites if not isinstance(site, str)]
    if len(numbers) == len(sites) > 1:
        ends = min(numbers) + max(numbers)
        others = [*problem.layout.agents, *problem.reports]
        numbers += [node for node in others if isinstance(node, int | Fraction)]
        yield {node: ends - node for node in numbers}


def _confirmed(
    problem: Problem, pieces: Array, order: tuple[int, ...], move: _Move
) -> Symmetry | None:
    def moved(report: Hashable) -> Hashable:
        if isinstance(report, frozenset) and is_wants(problem.layout, report):
            return frozenset(map(order.index, report))
        return move.get(report, report) if is_private else report

    is_private, homes = has_private_places(problem.spec.setting), problem.layout.agents
    column = {placement: at for at, placement in enumerate(problem.placements)}
    row = {report: at for at, report in enumerate(problem.reports)}
    try:
        images = [tuple([move.get(nodes[j], nodes[j]) for j in order]) for nodes in column]
        placements = np.array([column[image] for image in images])
        reports = np.array([row[moved(report)] for report in row])
        agents = np.arange(problem.agents)
        if move and not is_private:
            place = {home: at for at, home in enumerate(homes)}
            agents = np.array([place[move.get(home, home)] for home in homes])
    except KeyError:
        return None
    if len(set(agents.tolist())) < problem.agents:
        return None
    profiles = reports[problem.digits] @ np.array(problem.strides)[agents]
    if (problem.costs[np.ix_(agents, reports, placements)] != problem.costs).any():
        return None
    if (problem.optima[profiles] != problem.optima).any():
        return None
    if problem.spec.axioms and (problem.allowed[profiles][:, placements] != problem.allowed).any():
        return None
    for image in (np.arange(pieces.shape[1]), agents):
        same_shape = len(image) == pieces.shape[1]
        if same_shape and (pieces[profiles][:, image][:, :, placements] == pieces).all():
            return Symmetry(agents, reports, placements, profiles, image)
    return None
