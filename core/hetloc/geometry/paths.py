"""Exact shortest paths from thousands of sources at once."""

import math
import time
from array import array
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import cycle, islice
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from hetloc.errors import TooLargeError
from hetloc.geometry.small_paths import UNREACHED, Edges
from hetloc.protocols.metric import Weighted
from hetloc.protocols.values.plain import Node
from hetloc.runtime.deadline import current_effort

Matrix: TypeAlias = NDArray[Any]
"""Whole numbers: of a machine type where they fit, and otherwise Python's."""

MAX_SOURCE_EDGE_PAIRS = 2 * 10**9
_BLOCK_BYTES = 400 * 10**6
_FEW_SOURCES = 500
_EDGES_A_CALL = 5_000_000
_SECONDS_ALWAYS_ALLOWED = 1
_PAIRS_A_SECOND = 10**8
"""Sources times edges. More than this is not begun once the time limit has passed."""
_LANDMARKS = 4
_MAX_SWEEPS = 200


class _Arcs:
    """The edges in one direction. Those that leave a zone leave a copy of it, which none enter."""

    def __init__(self, links: csr_array, zones: Sequence[int]) -> None:
        self.size, self.has_zones = links.shape[0], bool(zones)
        self.matrix, self._starts = links, np.arange(self.size)
        if zones:
            copies = self.size + np.arange(len(zones))
            self._starts[list(zones)] = copies
            edges, total = links.tocoo(), self.size + len(zones)
            ends = np.r_[self._starts[edges.row], copies], np.r_[edges.col, zones]
            lengths = np.r_[edges.data, np.zeros(len(zones))]
            tails, heads = (each.astype(np.int32) for each in ends)
            self.matrix = csr_array((lengths, (tails, heads)), shape=(total, total))

    def distances_from(
        self, sources: int | Sequence[int], *, nearest: bool = False
    ) -> NDArray[np.int64]:
        starts = self._starts[np.asarray(sources)]
        search = partial(dijkstra, self.matrix, indices=starts)
        found = np.asarray(search(min_only=True) if nearest else search())[..., : self.size]
        if self.has_zones:
            found[np.isinf(found)] = UNREACHED
        return found.astype(np.int64)


class LargePaths:
    """Answers what :class:`SmallPaths` does."""

    def __init__(self, edges: Edges) -> None:
        size, ends, lengths, directed, zones = edges
        tails, heads = np.array(ends, dtype=np.int32).reshape(-1, 2).T
        values = np.array(lengths, dtype=float)
        if not directed:
            tails, heads, values = np.r_[tails, heads], np.r_[heads, tails], np.r_[values, values]
        self._links = csr_array((values, (tails, heads)), shape=(size, size))
        self._outward = _Arcs(self._links, zones)
        self._inward = _Arcs(self._links.T.tocsr(), zones) if directed else self._outward

    def row(self, node: int, *, towards: bool = False) -> Sequence[int]:
        arcs = self._inward if towards else self._outward
        return array("q", arcs.distances_from(node).tobytes())

    def to_nearest(self, sources: Sequence[int], targets: Sequence[int]) -> Matrix:
        return self._inward.distances_from(targets, nearest=True)[np.asarray(sources, np.int64)]

    def components(self) -> list[int]:
        return list(connected_components(self._links, connection="strong")[1].tolist())

    def between(self, sources: Sequence[int], targets: Sequence[int]) -> Matrix:
        if len(targets) < np.count_nonzero(np.bincount(np.asarray(sources, dtype=np.int64))):
            return _between(self._inward, targets, sources).T
        return _between(self._outward, sources, targets)

    def totals(self, groups: Sequence[Weighted], index: Mapping[Node, int]) -> list[list[int]]:
        _check_size(self._outward.matrix, len({node for group in groups for node, _ in group}))
        weights = [Counter[int]() for _ in groups]
        for group, by_source in zip(groups, weights, strict=True):
            for node, weight in group:
                by_source[index[node]] += weight
        return _totals(self._outward, self._inward, weights)


def _check_size(matrix: csr_array, sources: int) -> None:
    if sources * matrix.nnz // 2 > MAX_SOURCE_EDGE_PAIRS:
        raise TooLargeError(
            f"shortest paths for {sources:,} agents over {matrix.nnz // 2:,} edges would "
            f"take too long (the limit on their product is {MAX_SOURCE_EDGE_PAIRS:,})"
        )
    if sources * matrix.nnz // 2 > _PAIRS_A_SECOND * _SECONDS_ALWAYS_ALLOWED:
        _check_time(-math.inf)


def _check_time(started: float) -> None:
    if not current_effort().seconds_left() and time.monotonic() - started > _SECONDS_ALWAYS_ALLOWED:
        raise TooLargeError("the time limit came before all shortest paths were found")


def _parts(matrix: csr_array, sources: int, started: float) -> Iterator[slice]:
    """Few enough sources at a time that Ctrl-C and the time limit are heard in between."""
    step = max(1, min(_FEW_SOURCES, _EDGES_A_CALL // matrix.nnz))
    for low in range(0, sources, step):
        _check_time(started)
        yield slice(low, low + step)


def _between(arcs: _Arcs, sources: Sequence[int], targets: Sequence[int]) -> NDArray[np.int64]:
    matrix = arcs.matrix
    _check_size(matrix, len(sources))
    columns = np.asarray(targets, dtype=np.int64)
    found = np.empty((len(sources), len(targets)), dtype=np.int64)
    for part in _parts(matrix, len(sources), time.monotonic()):
        found[part] = arcs.distances_from(sources[part])[:, columns]
    return found


def _totals(outward: _Arcs, inward: _Arcs, groups: Sequence[Mapping[int, int]]) -> list[list[int]]:
    sources = sorted({node for group in groups for node in group})
    matrix, size = outward.matrix, outward.size
    via_first = sum(int(each.distances_from(0).max()) for each in (outward, inward))
    unreached = 1 + (int(matrix.sum()) if outward.has_zones else via_first)
    width = _BLOCK_BYTES // (size * np.min_scalar_type(2 * unreached).itemsize)
    greatest = unreached * max(sum(group.values()) for group in groups)
    whole: type = np.int64 if greatest < 2**63 else object
    # Float products are fast, and exact as long as every sum stays below 2^53.
    kind = np.float64 if greatest < 2**53 else whole
    started = time.monotonic()
    totals: Matrix = np.zeros((len(groups), size), dtype=whole)
    for start in range(0, len(sources), width):
        block = sources[start : start + width]
        is_swept = len(block) > _FEW_SOURCES and not outward.has_zones
        table = _sweep(inward, block, unreached, started) if is_swept else None
        counts = [[group.get(node, 0) for node in block] for group in groups]
        weights: Matrix = np.array(counts, dtype=kind)
        current_effort().report(f"shortest paths from {start:,} of {len(sources):,} places")
        for part in _parts(matrix, len(block), started):
            rows = outward.distances_from(block[part]) if table is None else table[:, part].T
            totals += (weights[:, part] @ rows.astype(kind)).astype(whole)
    return list(totals.tolist())


def _sweep_orders(arcs: _Arcs) -> list[list[int]]:
    """Towards and away from far-apart landmarks, as most shortest paths run along one of these."""
    orders, landmark = [], 0
    nearest = np.full(arcs.size, np.iinfo(np.int64).max)
    for _ in range(_LANDMARKS):
        distances = arcs.distances_from(landmark)
        outward = np.argsort(distances).tolist()
        orders += [outward[::-1], outward]
        nearest = np.minimum(nearest, distances)
        landmark = int(nearest.argmax())
    return orders


def _sweep(inward: _Arcs, sources: Sequence[int], unreached: int, started: float) -> Matrix | None:
    """Distances by node and source, or None if they settle too slowly.

    This is Bellman-Ford with each relaxation applied to all sources in one vector operation,
    which is several times faster than running Dijkstra's algorithm from each.
    """
    matrix, size, kind = inward.matrix, inward.size, np.min_scalar_type(2 * unreached)
    table = np.full((size, len(sources)), unreached, dtype=kind)
    table[sources, range(len(sources))] = 0
    rows, through = list(table), np.empty(len(sources), dtype=kind)
    lengths = np.minimum(matrix.data, unreached).astype(kind)
    links = list(zip(matrix.indices.tolist(), lengths, strict=True))
    neighbours = [links[matrix.indptr[node] : matrix.indptr[node + 1]] for node in range(size)]
    clock, changed_at, visited_at = 1, [1] * size, [0] * size
    for order in islice(cycle(_sweep_orders(inward)), _MAX_SWEEPS):
        _check_time(started)
        before_sweep = clock
        for node in order:
            news = [link for link in neighbours[node] if changed_at[link[0]] > visited_at[node]]
            if news:
                clock += 1
                row, visited_at[node] = rows[node], clock
                before = row.tobytes()
                for neighbour, length in news:
                    np.minimum(row, np.add(rows[neighbour], length, out=through), out=row)
                if row.tobytes() != before:
                    changed_at[node] = clock
        if clock == before_sweep:
            return table
    return None
