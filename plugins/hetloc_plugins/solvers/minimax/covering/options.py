"""A covering problem, and how to shrink it."""

from collections.abc import Iterator

import numpy as np
from attrs import frozen

from hetloc_plugins.solvers.clock import Clock
from hetloc_plugins.solvers.problem import Flags, Indices


@frozen(eq=False)
class Options:
    """An option is a site for one kind of facility. It covers those near it who want that kind."""

    covers: Flags
    """By option and client."""
    kind: Indices
    site: Indices

    def only(self, options: Indices, clients: Indices) -> "Options":
        return Options(self.covers[options][:, clients], self.kind[options], self.site[options])


def as_bits(flags: Flags) -> list[int]:
    packed = np.packbits(flags, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def _supersets(sets: Flags) -> tuple[list[int], list[int]]:
    """The first row of each distinct set, and for each the others that include it, as bits."""
    first: dict[int, int] = {}
    for row, bits in enumerate(as_bits(sets)):
        first.setdefault(bits, row)
    rows = list(first.values())
    holding, everything = as_bits(sets[rows].T), (1 << len(rows)) - 1
    supersets = []
    for position, bits in enumerate(first):
        others = everything ^ (1 << position)
        for member in members(bits):
            others &= holding[member]
            if not others:
                break
        supersets.append(others)
    return rows, supersets


def reduced(options: Options, clock: Clock) -> Options:
    """Without options that another of their kind outdoes, and clients covered along with others."""
    while True:
        clock.check()
        kept = []
        for kind in np.unique(options.kind):
            own = np.flatnonzero(options.kind == kind)
            rows, supersets = _supersets(options.covers[own])
            kept += [own[row] for row, larger in zip(rows, supersets, strict=True) if not larger]
        clients, supersets = _supersets(options.covers[kept].T)
        easier = 0
        for larger in supersets:
            easier |= larger
        needed = [client for position, client in enumerate(clients) if not easier >> position & 1]
        smaller = options.only(np.array(kept), np.array(needed))
        if len(needed) == options.covers.shape[1]:
            return smaller
        options = smaller
