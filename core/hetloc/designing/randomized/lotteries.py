"""The randomized design problem as arrays alone, and the exact bounds that solutions give."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import numpy as np
from attrs import frozen
from scipy import sparse

from hetloc.analysis.tables.integers import Array, greatest_ratio
from hetloc.certificates.proofs import Excess, Transfer
from hetloc.designing.problem import Problem
from hetloc.designing.symmetry import Symmetry
from hetloc.errors import TooLargeError
from hetloc.protocols.values.plain import Ratio, in_common_unit, ratio

MAX_COEFFICIENT = 10**9
Chances: TypeAlias = list[list[tuple[int, Fraction]]]
"""For each profile, its placements with their probabilities."""


class AxiomRows(NamedTuple):
    """Each row, times the probabilities, is at most 0."""

    matrix: sparse.csr_array
    """A column for each profile and placement, with the profile the more significant."""
    ends: Array
    """The two profiles that each row speaks of, which may be the same."""

    def terms(self, row: int) -> Iterator[tuple[int, int]]:
        """Its columns, with their coefficients."""
        span = slice(*self.matrix.indptr[row : row + 2])
        columns, values = self.matrix.indices[span], self.matrix.data[span]
        return zip(columns.tolist(), values.tolist(), strict=True)


class RowSource(NamedTuple):
    """The inequality of a certificate that a row stands for."""

    inequality: Excess | Transfer
    scale: int
    """The row is this multiple of the inequality."""


def axiom_rows(problem: Problem) -> tuple[AxiomRows, list[RowSource]]:
    sources, ends, starts = [], [], [0]
    columns: list[int] = []
    values: list[int] = []
    for source, pair, terms in _rows(problem) if problem.spec.axioms else ():
        sources.append(source)
        ends.append(pair)
        columns += [column for column, _ in terms]
        values += [value for _, value in terms]
        starts.append(len(columns))
    if max(map(abs, values), default=0) > MAX_COEFFICIENT:
        raise TooLargeError(
            "randomized design needs an axiom's excesses to be below 10^9 over their common "
            "denominator; use a larger unit, or rounder weights"
        )
    entries = np.array(values, dtype=np.int64), np.array(columns, dtype=np.int64), starts
    matrix = sparse.csr_array(entries, shape=(len(sources), problem.values.size))
    return AxiomRows(matrix, np.array(ends, dtype=int).reshape(-1, 2)), sources


def _rows(problem: Problem) -> Iterator[tuple[RowSource, tuple[int, int], list[tuple[int, int]]]]:
    model, width = problem.model, len(problem.placements)
    for index, profile in enumerate(problem.model.profiles()):
        for axiom, rows in model.excesses(profile).items():
            for number, excesses in enumerate(rows):
                if max(excesses) > 0:
                    whole, scale = in_common_unit(excesses)
                    source = RowSource(Excess(profile, axiom, number), scale)
                    yield source, (index, index), list(enumerate(whole, index * width))
        for (axiom, other), images in model.links(profile).items():
            there = problem.index_of(other)
            preimages: dict[int, list[tuple[int, int]]] = {}
            for column, image in enumerate(images, index * width):
                preimages.setdefault(image, []).append((column, 1))
            for image, terms in preimages.items():
                source = RowSource(Transfer(profile, axiom, other, problem.placements[image]), 1)
                yield source, (index, there), [*terms, (there * width + image, -1)]


class Weights(NamedTuple):
    """Whole multipliers, by (profile, piece), by (profile, agent, claim) and by an axiom's row."""

    ratios: Counter[tuple[int, int]]
    lies: Counter[tuple[int, int, int]]
    axioms: Counter[int]


@frozen(kw_only=True, eq=False)
class LotteryProblem:
    """All that the linear program needs. Utilities are negated, as in :class:`Problem`."""

    costs: Array
    digits: Array
    told: Array
    """The profile that a lie leads to, by profile, agent and claim."""
    pieces: Array
    optima: Array
    allowed: Array
    axioms: AxiomRows
    is_welfare: bool
    quick_terms: int
    """As in the :class:`Strategy`."""
    group: Sequence[Symmetry] = ()

    def weights_without_lies(self) -> Weights:
        """The best bound that needs no lie."""
        best = np.where(self.allowed[:, None], self.pieces, self.pieces.max()).min(axis=2)
        where = self._worst(best, np.broadcast_to(self.optima[:, None], best.shape))[1]
        clearest = where & (best != 0)
        profile, piece = np.argwhere(clearest if clearest.any() else where)[0].tolist()
        return Weights(Counter({(profile, piece): 1}), Counter(), Counter())

    def _worst(self, values: Array, optima: Array) -> tuple[Ratio, Array]:
        return (
            greatest_ratio(-optima, -values) if self.is_welfare else greatest_ratio(values, optima)
        )

    def lower_bound(self, weights: Weights) -> Ratio | None:
        """What the weighted sum of the inequalities proves; None if it is a contradiction."""
        sums: dict[int, Array] = {}
        optima = 0
        for (profile, piece), weight in weights.ratios.items():
            term = self.pieces[profile, piece].astype(object) * weight
            sums[profile] = sums.get(profile, 0) + term
            optima += int(self.optima[profile]) * weight
        for (profile, agent, claim), weight in weights.lies.items():
            term = self.costs[agent, self.digits[profile, agent]].astype(object) * weight
            other = int(self.told[profile, agent, claim])
            sums[profile], sums[other] = sums.get(profile, 0) + term, sums.get(other, 0) - term
        width = self.allowed.shape[1]
        for row, weight in weights.axioms.items():
            for column, coefficient in self.axioms.terms(row):
                profile, at = divmod(column, width)
                sums.setdefault(profile, np.zeros(width, dtype=object))[at] += weight * coefficient
        least = sum(int(terms[self.allowed[profile]].min()) for profile, terms in sums.items())
        if not weights.ratios:
            return None if least > 0 else Fraction(0)
        if self.is_welfare:
            return ratio(max(-least, 0), -optima, maximised=True)
        if optima:
            return Fraction(least, optima)
        return math.inf if least > 0 else Fraction(1)

    def mechanism(self, numerators: Array, denominator: int) -> tuple[Ratio, Chances]:
        """The worst ratio of exact probabilities by profile and placement, and their support."""
        chances, values = [], []
        for pieces, row in zip(self.pieces, numerators, strict=True):
            support = np.flatnonzero(row)
            values.append((pieces[:, support].astype(object) @ row[support]).max())
            chances.append([(at, Fraction(row[at], denominator)) for at in support.tolist()])
        optima = self.optima.astype(object) * denominator
        return self._worst(np.array(values, dtype=object), optima)[0], chances

    def used(self, weights: Weights) -> set[int]:
        ends = {end for lie in weights.lies for end in (lie[0], int(self.told[lie]))}
        ends.update(self.axioms.ends[list(weights.axioms)].ravel().tolist())
        return ends | {profile for profile, _ in weights.ratios}
