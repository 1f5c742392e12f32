"""Rules on the real line that are wrong only where no grid looks. Each must be refuted.

The plain mechanism's own checks are off, so that only the lemmas can find the fault.
"""

from fractions import Fraction

import pytest

import hetloc
from hetloc import RatioBound, Truthful
from tests.proving.support import BARE, executed, function_rule

ONE = "hetloc.real_line('private-positions', facilities=1)"
FAULTS = [
    "Fraction(1, 1009) < x[-1] - x[0] < Fraction(1, 1008)",
    "n == 1234",
    "n > 90 and x[70] == x[71] < x[72] and x[69] < x[70]",
    "sum(0 < p < 1 for p in line.agents) == 55",
    "n > 40 and line.agents[33] == x[0] < x[1]",
    "max(p for p in x if p <= x[0] + 1) == x[0] + Fraction(500, 997)",
]


def median_unless(fault, then="x[0] - 1"):
    start = "x, n = line.positions, len(line.agents)\n"
    return function_rule(f"{start}return {then} if {fault} else x[(n - 1) // 2]", domain=ONE)


def verdict(rule, *guarantees, **question):
    question |= {"guarantees": guarantees} if guarantees else {}
    [claim] = hetloc.prove(rule, time_limit=120, _checks=BARE, **question).claims
    return claim.verdict


PROMISES = [Truthful(), RatioBound("max-cost", 2), RatioBound("social-cost", 1)]


@pytest.mark.parametrize("guarantee", [*PROMISES, Truthful(coalition=2, gain="some")], ids=str)
def test_without_a_fault_the_median_is_proved(guarantee):
    assert verdict(median_unless("x[0] > x[-1]"), guarantee) == "proved"


@pytest.mark.parametrize("guarantee", PROMISES, ids=str)
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_off_the_grid_is_found(fault, guarantee):
    assert verdict(median_unless(fault), guarantee) == "violated"


@pytest.mark.parametrize(
    "fault",
    [
        "x[0].denominator == 977",
        "(x[-1] - x[0]).numerator == 977",
        "float(x[0]) == 1 / 977",
    ],
)
def test_a_fault_at_certain_denominators_is_not_proved(fault):
    assert verdict(median_unless(fault)) != "proved"


@pytest.mark.parametrize("then", ["x[n]", "(x[0], x[0])", "Lottery([(x[0], Fraction(n, 77 + 1))])"])
def test_a_failure_for_one_number_of_agents_is_found(then):
    assert verdict(median_unless("n == 77", then)) == "violated"


def test_at_the_edge_an_optimum_of_nought_counts():
    assert verdict(median_unless("x[0] == x[-1]"), RatioBound("max-cost", 9)) == "violated"
    optimal = median_unless("False")
    assert verdict(optimal, RatioBound("max-cost", Fraction(1, 2)), agents=1) == "violated"


def test_at_the_edge_an_instance_without_agents_counts():
    assert verdict("two-extremes", RatioBound("max-cost", 0, per_agent=3)) != "proved"


def test_a_random_dictator_yields_only_to_a_coalition():
    rule = function_rule(
        "x = line.positions\nreturn Lottery.uniform([x[0], x[1], x[2]])",
        domain="hetloc.real_line('private-positions', facilities=1, min_agents=3)",
    )
    assert verdict(rule, Truthful(), agents=3) == "proved"
    assert verdict(rule, Truthful(coalition=3, gain="some"), agents=3) == "violated"


@pytest.mark.parametrize("setting", [None, "nearest-wanted", "farthest-wanted"])
def test_a_fault_in_the_count_of_one_report_is_found(setting):
    body = """
        w, x = line.wanting(F1), line.positions
        is_faulty = sum(r == {F1} for p, r in zip(x, line.reports) if p > x[0]) == 55
        return (x[0] - 9 if is_faulty else x[0]), x[0]
    """
    assert verdict(function_rule(body, domain=f"hetloc.real_line({setting!r})")) == "violated"


def test_a_cost_that_is_odd_in_a_narrow_band_is_read_from_the_setting():
    source = """
        class Banded(hetloc.CostSetting):
            name = "banded"
            def cost(self, distances):
                total = sum(distances.values())
                return 0 if 1000 < total < 1000 + Fraction(1, {}) else total
        @hetloc.mechanism("rule", domain=hetloc.Domain("anything", object))
        def leftmost(line):
            return (line.wanting(F1) or line.agents[-1:])[0], line.agents[0]
        rule = leftmost, Banded()
    """
    for width, expected in ((977, "violated"), (-1, "proved")):
        rule, setting = executed(source.format(width))
        assert verdict(rule, setting=setting, real_line=True) == expected
