"""The kinds of check that the claims share."""

from collections.abc import Callable, Sequence
from fractions import Fraction

import hetloc
from hetloc import Finding, Line, Ratio


def truthful(
    label: str, mechanism: str, cost: str, nodes: int, *, known_slip: bool = False
) -> Finding:
    witness, size = None, 1
    while witness is None and size < nodes:
        size += 1
        report = hetloc.audit(mechanism, nodes=size, check="truthful", cost=cost)
        witness = report.truthful.witness
    return Finding(
        label=label,
        claimed=f"{mechanism} is truthful ({cost} cost)",
        computed=str(witness or "no lie pays"),
        scope=f"every instance on 2 to {size} nodes",
        agrees=witness is None,
        known_slip=known_slip,
    )


def ratio_at_most(
    label: str,
    mechanism: str,
    objective: str,
    bound: Ratio,
    nodes: int,
    *,
    known_slip: bool = False,
) -> Finding:
    reports = (
        hetloc.audit(mechanism, nodes=size, check="ratio", objectives=objective)
        for size in range(2, nodes + 1)
    )
    cases = [report.ratios[objective] for report in reports]
    worst = max(cases, key=lambda case: case.ratio)
    simplest = next((case for case in cases if case.ratio > bound), worst)
    return Finding(
        label=label,
        claimed=f"{mechanism} has a {objective} ratio of at most {bound}",
        computed=str(simplest) + ("" if simplest is worst else f"; at worst {worst.ratio}"),
        scope=f"every instance on 2 to {nodes} nodes",
        agrees=worst.ratio <= bound,
        known_slip=known_slip,
    )


def social_ratio_by_agents(
    label: str, sizes: Sequence[int], nodes: int, *, known_slip: bool = False
) -> Finding:
    cases = {
        size: hetloc.audit(
            "two-extremes",
            nodes=nodes,
            agents=size,
            check="ratio",
            objectives="social-cost",
            reports="nonempty",
        ).ratios["social-cost"]
        for size in sizes
    }
    return Finding(
        label=label,
        claimed="two-extremes has a social-cost ratio of at most n - 1",
        computed="; ".join(
            f"n = {n}: {case.ratio} on {case.instance}" for n, case in cases.items()
        ),
        scope=f"every instance with n agents who want something, on {nodes} nodes",
        agrees=all(case.ratio <= size - 1 for size, case in cases.items()),
        known_slip=known_slip,
    )


def lower_bound(
    label: str, bound: Fraction, objective: str, layout: str, *, randomized: bool
) -> Finding:
    found = hetloc.design(layout, objective, randomized=randomized, reports="nonempty")
    kind = "randomized" if randomized else "deterministic"
    return Finding(
        label=label,
        claimed=f"no truthful {kind} mechanism has a {objective} ratio below {bound}",
        computed=f"none is below {found.lower}" + ", which is stronger" * (found.lower > bound),
        scope=f"every mechanism on the layout {layout}, by a verified certificate",
        agrees=found.lower >= bound,
    )


def tight(
    label: str, mechanism: str, objective: str, limit: Ratio, family: Callable[[int], Line]
) -> Finding:
    scales = [1, 10, 1000, 10**6]
    results = (hetloc.run(family(scale), mechanism, objectives=objective) for scale in scales)
    ratios = [report.results[0].objectives[objective].ratio or 0 for report in results]
    return Finding(
        label=label,
        claimed=f"the {objective} ratio of {mechanism} reaches or tends to {limit}",
        computed=", ".join(map(str, ratios)),
        scope=f"the family of {family(1)}, at scales {', '.join(map(str, scales))}",
        agrees=ratios == sorted(ratios) and 0 <= limit - ratios[-1] < Fraction(1, 1000),
    )
