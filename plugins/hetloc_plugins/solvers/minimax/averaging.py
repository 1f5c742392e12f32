"""Under the sum rule, a weighted mean of the clients' costs is a sum over the facilities.

So its least value is easy to find, and no placement's maximum cost is below that. These are the
Lagrangian bounds of the problem. Floats choose the weights; the bounds are in whole numbers.
"""

import numpy as np

from hetloc import current_effort
from hetloc_plugins.solvers.kinds import grouped
from hetloc_plugins.solvers.problem import Flags, Integers, excess_bits

TOTAL_WEIGHT = 2**14
"""What the weights of a mean add up to, at most."""
COARSE_BITS = 38
"""Distances this wide can be weighted and summed over 1,000 facilities within 64 bits."""
_STEPS = 60


def coarsened(table: Integers) -> tuple[Integers, int]:
    """The distances rounded down to int64, and the number of bits dropped."""
    shift = excess_bits(table, COARSE_BITS)
    return (table >> shift).astype(np.int64), shift


def strongest_mean(coarse: Integers, wants: Flags, domains: Flags) -> Integers:
    """Whole weights for the clients with a high least mean, by multiplicative updates."""
    table = coarse.astype(np.float32)
    kinds = grouped(a.tobytes() + b.tobytes() for a, b in zip(wants.T, domains, strict=True))
    tables = [table[wants[:, kind[0]]][:, domains[kind[0]]] for kind in kinds]
    weights = best = np.full(len(table), 1 / len(table), dtype=np.float32)
    highest = -1.0
    for step in range(_STEPS):
        paid = np.zeros_like(weights)
        for kind, own in zip(kinds, tables, strict=True):
            clients = wants[:, kind[0]]
            paid[clients] += len(kind) * own[:, (weights[clients] @ own).argmin()]
        mean = float(np.dot(weights, paid))
        if mean > highest:
            highest, best = mean, weights
        if not current_effort().seconds_left():
            break  # any weights give a bound
        weights = weights * np.exp(paid / max(paid.max(), 1) * 4 / (step + 1) ** 0.5)
        weights /= weights.sum()
    whole: Integers = (best * (TOTAL_WEIGHT - 1)).astype(np.int64)
    return whole


def weighted_sums(coarse: Integers, wants: Flags, weights: Integers) -> Integers:
    """By facility and site, its part of the clients' weighted total cost."""
    sums: Integers = np.einsum("ij,is->js", wants * weights[:, None], coarse)
    return sums


def least_mean(table: Integers, wants: Flags) -> int:
    """A proven bound on the maximum cost."""
    coarse, shift = coarsened(table)
    anywhere = np.ones((wants.shape[1], table.shape[1]), dtype=bool)
    weights = strongest_mean(coarse, wants, anywhere)
    total = int(weighted_sums(coarse, wants, weights).min(axis=1).sum()) << shift
    return -(-total // max(int(weights.sum()), 1))
