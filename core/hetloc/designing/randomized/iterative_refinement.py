"""The exact solution of a sparse integer system, by refining a floating-point one."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np
from scipy import sparse

from hetloc.analysis.tables.integers import Array, largest
from hetloc.certificates.format import MAX_DIGITS
from hetloc.runtime.deadline import current_effort

_MAX_BITS = 6 * MAX_DIGITS  # a denominator has at most half the bits, and a digit is over 3 bits
_BITS_A_STEP = 28


def product(matrix: sparse.csr_array | sparse.csc_array, vector: Array) -> Array:
    """A sparse matrix times a vector of Python integers."""
    entries = matrix.tocoo()
    used = (vector != 0)[entries.col]
    result = np.zeros(matrix.shape[0], dtype=object)
    np.add.at(
        result, entries.row[used], entries.data[used].astype(object) * vector[entries.col[used]]
    )
    return result


def solve_exactly(
    matrix: sparse.csr_array | sparse.csc_array,
    target: Array,
    approximate: Callable[[Array], Array],
) -> tuple[Array, int] | None:
    """Numerators and their denominator, or None if the system is too ill-conditioned or large.

    Each step takes some more bits of the solution from the floats, and keeps the residual exact.
    """
    norm = largest(np.asarray(abs(matrix) @ np.ones(len(target), dtype=np.int64)))
    residual, numerators = target.astype(np.int64), np.zeros(len(target), dtype=object)
    bits, gain, next_try = 0, _BITS_A_STEP, 2 * _BITS_A_STEP
    while gain > 0 and bits < _MAX_BITS:
        current_effort().check()
        estimate = approximate(residual.astype(float))
        if not np.isfinite(estimate).all():
            return None
        error = int(abs(estimate).max()) + 1
        if bits >= next_try:
            next_try += next_try // 2
            whole, denominator = _reconstructed(numerators, bits, 4 * error)
            if (product(matrix, whole) == target.astype(object) * denominator).all():
                return whole, denominator
        shift = min(gain, 61 - max(error * norm, largest(residual)).bit_length())
        if shift <= 0:
            return None
        step = np.rint(estimate * 2.0**shift).astype(np.int64)
        remaining = (residual << shift) - matrix @ step
        if largest(remaining) > 2 * norm:
            gain = shift - 4
        else:
            residual, bits = remaining, bits + shift
            numerators = numerators * 2**shift + step.astype(object)
    return None


def _reconstructed(numerators: Array, bits: int, error: int) -> tuple[Array, int]:
    """The simplest fractions near ``numerators / 2**bits``, over one denominator."""
    unit, denominator = 1 << bits, 1
    limit = math.isqrt(unit // (2 * error))
    for numerator in set(numerators.tolist()):
        excess = numerator * denominator % unit
        if min(excess, unit - excess) > error * denominator:
            nearest = Fraction(excess, unit).limit_denominator(max(limit // denominator, 1))
            if nearest.denominator == 1:
                break  # more bits are needed, as the caller's check will show
            denominator *= nearest.denominator
    return (numerators * denominator + unit // 2) // unit, denominator
