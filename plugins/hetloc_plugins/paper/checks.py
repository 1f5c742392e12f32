"""The kinds of check that the claims share."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

import hetloc
from hetloc import Finding, Guarantee, Line, Ratio, Truthful, Witness, WorstCase


def proved(label: str, mechanism: str, guarantee: Guarantee) -> Finding:
    """For lines of every length, with any number of agents."""
    [claim] = hetloc.prove(mechanism, guarantees=[guarantee]).claims
    fewest = 0 if isinstance(guarantee, Truthful) else guarantee.min_agents
    agents = "any number of agents" + (f" from {fewest} up" if fewest else "")
    return Finding(
        label=label,
        claimed=_claimed(mechanism, guarantee),
        computed="proved" if claim else f"not proved: {claim.witness or claim.reason}",
        scope=f"every line, with {agents} and {guarantee.reports} reports",
        agrees=bool(claim),
        proved=bool(claim),
    )


def _claimed(mechanism: str, guarantee: Guarantee) -> str:
    if isinstance(guarantee, Truthful):
        return f"{mechanism} is truthful ({guarantee.cost} cost)"
    return f"{mechanism} has a {guarantee.objective} ratio of at most {guarantee.formula}"


def checked(
    label: str, mechanism: str, guarantee: Guarantee, nodes: int, *, known_slip: bool = False
) -> Finding:
    """By audits of longer and longer lines, so that a counterexample is the simplest."""
    fault, size = None, 1
    while fault is None and size < nodes:
        size += 1
        fault = _counterexample(mechanism, guarantee, size)
    return Finding(
        label=label,
        claimed=_claimed(mechanism, guarantee),
        computed=str(fault or "checked, with no counterexample"),
        scope=f"every instance on 2 to {size} nodes, with {guarantee.reports} reports",
        agrees=fault is None,
        known_slip=known_slip,
    )


def _counterexample(mechanism: str, guarantee: Guarantee, nodes: int) -> Witness | WorstCase | None:
    audit = partial(hetloc.audit, mechanism, nodes=nodes, reports=guarantee.reports)
    if isinstance(guarantee, Truthful):
        return audit(check="truthful", cost=guarantee.cost).truthful.witness
    worst = audit(check="ratio", objectives=guarantee.objective).ratios[guarantee.objective]
    return worst if worst.ratio > guarantee.bound else None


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
        proved=found.lower >= bound,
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
