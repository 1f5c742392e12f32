"""Exact shortest paths from thousands of sources at once."""

from collections.abc import Sequence
from itertools import cycle, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from hetloc.errors import TooLargeError

MAX_SOURCE_EDGE_PAIRS = 2 * 10**9
_BLOCK_BYTES = 400 * 10**6
_FEW_SOURCES = 500
_LANDMARKS = 4
_MAX_SWEEPS = 200


def length_matrix(size: int, edges: Sequence[tuple[int, int, int]]) -> Any:
    tails, heads, lengths = np.array(edges, dtype=np.int64).reshape(-1, 3).T
    ends = np.r_[tails, heads].astype(np.int32), np.r_[heads, tails].astype(np.int32)
    return csr_array((np.r_[lengths, lengths].astype(float), ends), shape=(size, size))


def distances_from(matrix: Any, sources: int | Sequence[int]) -> NDArray[np.int64]:
    return np.asarray(dijkstra(matrix, indices=np.asarray(sources))).astype(np.int64)


def total_distances(matrix: Any, groups: Sequence[Sequence[int]]) -> list[list[int]]:
    sources = sorted({node for group in groups for node in group})
    size = matrix.shape[0]
    if len(sources) * matrix.nnz // 2 > MAX_SOURCE_EDGE_PAIRS:
        raise TooLargeError(
            f"shortest paths for {len(sources):,} agents over {matrix.nnz // 2:,} edges would "
            f"take too long (the limit on their product is {MAX_SOURCE_EDGE_PAIRS:,})"
        )
    unreached = 2 * int(distances_from(matrix, 0).max()) + 1
    width = _BLOCK_BYTES // (size * np.min_scalar_type(2 * unreached).itemsize)
    totals = np.zeros((len(groups), size), dtype=np.int64)
    for start in range(0, len(sources), width):
        block = sources[start : start + width]
        table = _sweep(matrix, block, unreached) if len(block) > _FEW_SOURCES else None
        members = np.array([np.isin(block, group) for group in groups])
        # Float products are fast, and exact as long as every sum stays below 2^53.
        kind = np.float64 if unreached * _FEW_SOURCES < 2**53 else np.int64
        for low in range(0, len(block), _FEW_SOURCES):
            part = slice(low, low + _FEW_SOURCES)
            rows = distances_from(matrix, block[part]) if table is None else table[:, part].T
            totals += (members[:, part].astype(kind) @ rows.astype(kind)).astype(np.int64)
    return list(totals.tolist())


def _sweep_orders(matrix: Any) -> list[list[int]]:
    """Towards and away from far-apart landmarks, as most shortest paths run along one of these."""
    orders, landmark = [], 0
    nearest = np.full(matrix.shape[0], np.iinfo(np.int64).max)
    for _ in range(_LANDMARKS):
        distances = distances_from(matrix, landmark)
        outward = np.argsort(distances).tolist()
        orders += [outward[::-1], outward]
        nearest = np.minimum(nearest, distances)
        landmark = int(nearest.argmax())
    return orders


def _sweep(matrix: Any, sources: Sequence[int], unreached: int) -> NDArray[Any] | None:
    """Distances by node and source, or None if they settle too slowly.

    This is Bellman-Ford with each relaxation applied to all sources in one vector operation,
    which is several times faster than running Dijkstra's algorithm from each.
    """
    size, kind = matrix.shape[0], np.min_scalar_type(2 * unreached)
    table = np.full((size, len(sources)), unreached, dtype=kind)
    table[sources, range(len(sources))] = 0
    rows, through = list(table), np.empty(len(sources), dtype=kind)
    lengths = np.minimum(matrix.data, unreached).astype(kind)
    links = list(zip(matrix.indices.tolist(), lengths, strict=True))
    neighbours = [links[matrix.indptr[node] : matrix.indptr[node + 1]] for node in range(size)]
    clock, changed_at, visited_at = 1, [1] * size, [0] * size
    for order in islice(cycle(_sweep_orders(matrix)), _MAX_SWEEPS):
        started = clock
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
        if clock == started:
            return table
    return None
