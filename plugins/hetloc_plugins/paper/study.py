from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from attrs import evolve

from hetloc import Finding, Study, hookimpl
from hetloc.generate import max_cost_family, social_cost_family
from hetloc_plugins.paper import examples
from hetloc_plugins.paper.checks import (
    lower_bound,
    ratio_at_most,
    social_ratio_by_agents,
    tight,
    truthful,
)

_THREE_HALVES = Fraction(3, 2)
_TABLE_1 = {
    "deterministic, social cost, lower bound": "Theorem 4.1",
    "deterministic, social cost, upper bound": "Theorem 4.3",
    "deterministic, maximum cost, lower bound": "Theorem 5.1",
    "deterministic, maximum cost, upper bound": "Theorem 5.2",
    "randomized, social cost": "Theorem 4.5",
    "randomized, maximum cost, lower bound": "Theorem 5.4",
    "randomized, maximum cost, upper bound": "Theorem 5.6",
}


class Paper(Study):
    """Heterogeneous Facility Location without Money, by Serafino and Ventre."""

    name = "serafino-ventre-2016"

    def findings(self) -> Iterator[Finding]:
        theorems = {}
        for finding in _theorems():
            theorems[finding.label] = finding
            yield finding
        for entry, theorem in _TABLE_1.items():
            yield evolve(theorems[theorem], label=f"Table 1: {entry}")
        yield from _slips()


def _theorems() -> Iterator[Finding]:
    yield lower_bound("Theorem 4.1", Fraction(9, 8), "social-cost", "xxx", randomized=False)
    yield truthful("Theorem 4.2", "two-extremes", "expected", 16)
    yield examples.optimum_bound(7)
    yield social_ratio_by_agents("Theorem 4.3", range(3, 9), 8)
    for agents in (3, 5, 9):
        family = partial(social_cost_family, agents)
        yield tight(f"Theorem 4.4, n = {agents}", "two-extremes", "social-cost", agents - 1, family)
    yield ratio_at_most("Theorem 4.5", "rand-opt", "social-cost", 1, 10)
    yield truthful("Theorem 4.6", "rand-opt", "expected", 16)
    yield lower_bound("Theorem 5.1", _THREE_HALVES, "max-cost", "xxx", randomized=False)
    yield ratio_at_most("Theorem 5.2", "two-extremes", "max-cost", 3, 10)
    yield tight("Theorem 5.3", "two-extremes", "max-cost", 3, max_cost_family)
    yield lower_bound("Theorem 5.4", Fraction(4, 3), "max-cost", "x..x..x", randomized=True)
    yield truthful("Theorem 5.5", "rand-avg", "at-mean", 16)
    yield ratio_at_most("Theorem 5.6", "rand-avg", "max-expected-cost", _THREE_HALVES, 10)
    yield tight("Theorem 5.7", "rand-avg", "max-expected-cost", _THREE_HALVES, max_cost_family)
    yield examples.shared_nodes("social-cost", known_slip=False)


def _slips() -> Iterator[Finding]:
    yield examples.unwanted_facility()
    yield examples.mean_set_as_printed()
    yield truthful(
        "Theorem 5.5, with section 3's cost", "rand-avg", "expected", 16, known_slip=True
    )
    yield truthful("Theorem 4.6, with section 5's cost", "rand-opt", "at-mean", 16, known_slip=True)
    yield ratio_at_most(
        "Theorem 5.6, with Theorem 5.4's E[max]",
        "rand-avg",
        "max-cost",
        _THREE_HALVES,
        8,
        known_slip=True,
    )
    yield social_ratio_by_agents("Theorem 4.3, with two agents", [2], 3, known_slip=True)
    yield examples.shared_nodes("max-cost", known_slip=True)
    yield examples.figure_8()


@hookimpl
def hetloc_studies() -> list[Study]:
    return [Paper()]
