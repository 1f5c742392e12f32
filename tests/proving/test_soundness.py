"""From the lemmas to a verdict: no case, path or coalition is left out on the way."""

from fractions import Fraction
from itertools import combinations, product
from unittest.mock import patch

import pytest
import z3
from attrs import evolve

import hetloc
from hetloc import RatioBound, Truthful
from hetloc.proving import terms
from hetloc.proving.family import Family
from hetloc.proving.goals import Scope
from hetloc.proving.nonlinear import Relaxation, simplest_between
from hetloc.proving.obligations import Obligations, discharge, is_linear, is_possible
from hetloc.proving.paths import Outcome, Path, totality
from tests.proving.rows import Formulas, in_session
from tests.proving.support import ANYTHING, BARE, function_rule

ONE = "hetloc.real_line('private-positions', facilities=1)"


def is_open(*batches):
    return discharge(batches, lambda _: None).is_open


@pytest.mark.parametrize("at_once", [False, True])
@pytest.mark.parametrize("multiplies", [False, True])
@in_session
def test_one_open_case_is_enough_wherever_it_stands(multiplies, at_once):
    a, b = map(terms.integer, "ab")
    premises, details = [b == 2, (a * b if multiplies else 2 * a) < 7], [a >= 0]
    closed, left_open = [a > 3, a < 0], a == 3

    def batch(*cases):
        return Obligations("", premises, cases, lambda _: None, at_once=at_once, details=details)

    assert len(discharge([batch(*closed), batch(*closed)], lambda _: None).met) == 4
    assert is_open(batch(left_open, *closed), batch(*closed))
    assert is_open(batch(*closed), batch(*closed, left_open))


@in_session
def test_a_float_is_no_term():
    with pytest.raises(TypeError):
        terms.as_term(0.1)


@in_session
def test_one_product_makes_formulas_nonlinear():
    a, b = map(terms.integer, "ab")
    assert is_linear([2 * a < b, a <= a + 1])
    assert not is_linear([a * b < 7, a <= a + 1])


@in_session
def test_whole_numbers_that_satisfy_a_formula_satisfy_its_relaxation():
    a, b = map(terms.integer, "ab")
    half = z3.ToInt(z3.ToReal(a) / 2)
    formulas = [a < b, a <= b, a > b, a >= b, a == b, z3.Distinct(a, b), a - b == -a * b]
    formulas += [a / 3 == b, a % 3 == b, a / b < 1, half == b, z3.If(a < b, a > 0, b > 0)]
    points = [terms.all_of([a == x, b == y]) for x, y in product(range(-2, 4), repeat=2)]
    for formula in formulas:
        relaxation = Relaxation()
        relaxed = relaxation.of(formula) == formula
        same = [relaxation.of(each) == each for each in (a, b)]
        assert all(map(Formulas(relaxed, *relaxation.facts, *same).allow, points)), formula


@in_session
def test_the_relaxation_keeps_whole_numbers_apart_and_remainders_small():
    a, b = map(terms.integer, "ab")
    x = terms.real("x")
    for formulas in (
        [a < b, b < a + 1],
        [b > a, a + 1 > b],
        [z3.ToReal(a % 3) > 2],
        [z3.ToReal(z3.ToInt(x)) <= x - 1],
    ):
        relaxation = Relaxation()
        assert not is_possible(*map(relaxation.of, formulas), *relaxation.facts), formulas


@in_session
def test_a_failure_or_a_gap_on_any_path_leaves_an_obligation_open():
    family = Family(Scope(line=hetloc.RealLine((0, 1)), facilities=1))
    size, point = family.size, family.line.as_point
    good, bad = (Outcome([(point(0),), (point(at),)], [1, 1], 2) for at in (1, 2))
    few, many = Path([size < 7], good), Path([size >= 7], good)

    def fails(*paths, where=True):
        return is_open(*totality(family, paths, where))

    assert not fails(few, many)
    assert not fails(few, Path([size >= 7], bad), where=size < 7)
    assert fails(few, Path([size >= 7], bad))
    assert fails(few, Path([size >= 7], error="ValueError"))
    assert fails(few, Path([size >= 7, size != 9], good))
    assert fails(few, Path([size >= 7], good, implied=[size != 9]))


def verdict(body, guarantee, domain=ONE, **question):
    rule = function_rule(body, domain=domain)
    [claim] = hetloc.prove(rule, guarantees=[guarantee], _checks=BARE, **question).claims
    return claim.verdict


def part(test):
    return hetloc.Domain("a part", object, test)


LEFTMOST = "x = line.positions\nreturn x[0] if len(x) {} 7 else {}"


@pytest.mark.parametrize("guarantee", [Truthful(), RatioBound("max-cost", 2)], ids=str)
@pytest.mark.parametrize("fault", ["x[0] - 1", "x[99]"])
@pytest.mark.parametrize("test", ["==", "!="])
def test_a_fault_is_found_on_the_first_path_and_on_the_last(test, fault, guarantee):
    assert verdict(LEFTMOST.format(test, fault), guarantee) == "violated"


@pytest.mark.parametrize("agents", [None, 2])
def test_each_size_of_coalition_is_tried(agents):
    # The first agent can move F2 at no cost to herself, which helps only another.
    pair = "return line.agents[0], line.agents[0 if line.reports[0] else -1]"
    assert verdict(pair, Truthful(gain="some"), "hetloc.real_line()", agents=agents) == "proved"
    guarantee = Truthful(coalition=2, gain="some")
    assert verdict(pair, guarantee, "hetloc.real_line()", agents=agents) == "violated"
    body = "x = line.positions\nreturn x[0] - (len(x) == 1)"
    assert verdict(body, Truthful(coalition=2), agents=agents and 1) == "violated"


def test_a_guarantee_is_tried_on_all_of_its_part():
    rule = function_rule(LEFTMOST.format("!=", "x[0] - 1"), domain=ONE)
    parts = [
        lambda line: len(line.agents) < 3 or len(line.agents) > 7,
        lambda line: len(line.agents) < 3 or len(line.agents) > 6,
        lambda line: False,
        lambda line: line.positions[8] is not None,
    ]
    promises = [RatioBound("max-cost", 2, where=part(test)) for test in parts]
    claims = hetloc.prove(rule, guarantees=promises, _checks=BARE).claims
    assert [claim.verdict for claim in claims] == ["proved", "violated", "unknown", "unknown"]


def test_a_part_may_be_given_for_the_territory_under_a_setting():
    body = "return (line.last, line.first) if line.wanting(F1) else (line.first, line.last)"
    lines = hetloc.Domain("lines", hetloc.Line, lambda line: len(line.agents) == 1)
    assert verdict(body, Truthful(where=lines), None, setting="farthest-wanted") == "violated"


def test_a_claim_needs_a_lie_that_the_mechanism_answers():
    body = "x = line.positions\nassert x[0] >= 0 and x[0] != 1\nreturn x[0]"
    assert verdict(body, Truthful(where=part(lambda line: line.positions[0] > 1))) == "unknown"
    assert verdict("return line.first, line.last", Truthful(), None, agents=0) == "unknown"


def test_a_failure_that_is_too_large_to_replay_is_not_proved_away():
    assert verdict(LEFTMOST.format("< 10**9 *", "x[-1][0]"), Truthful()) == "unknown"


@pytest.mark.parametrize(
    "test", ["len(line.agents) in (1, 7)", "len(line.agents) == 1 or line.positions[6] < 1 / 0"]
)
def test_a_domain_fixes_the_number_of_agents_only_if_it_has_no_other(test):
    domain = f"hetloc.Domain('some', object, lambda line: {test})"
    model = {"setting": "private-positions", "facilities": 1, "real_line": True}
    assert verdict(LEFTMOST.format("!=", "x[0] - 1"), Truthful(), domain, **model) != "proved"


def test_a_facility_between_two_nodes_is_a_failure():
    body = "return line.first, line.last - Fraction(int(len(line.agents) == 7), 2)"
    assert verdict(body, Truthful(), ANYTHING) == "violated"


def test_a_lottery_is_deterministic_only_if_every_path_is():
    for test in ("==", "!=", "< 0 *"):
        body = LEFTMOST.format(test, "Lottery.uniform([x[0], x[-1]])")
        [claim] = hetloc.prove(function_rule(body, domain=ONE), _checks=BARE).claims
        assert (claim.verdict, claim.deterministic) == ("proved", False)


@pytest.mark.parametrize(("test", "agents"), [("== 3", 3), (">= 3", None), ("in (3, 4)", None)])
def test_a_domain_fixes_the_number_of_agents_only_if_it_admits_no_other(test, agents):
    domain = f"hetloc.Domain('some', hetloc.Line, lambda line: len(line.agents) {test})"
    rule = function_rule("return line.first, line.last", domain=domain)
    [claim] = hetloc.prove(rule, _checks=BARE).claims
    assert (claim.verdict, claim.agents) == ("proved", agents)


def test_with_few_agents_the_worst_expected_cost_is_not_the_expected_worst_cost():
    bounds = {"max-expected-cost": "3/2", "max-cost": "3/2"}
    proof = hetloc.prove("rand-avg", ratios=bounds, agents=3, _checks=BARE)
    assert [claim.verdict for claim in proof.claims] == ["proved", "violated"]


def test_small_instances_catch_a_false_theorem_that_the_lemmas_let_through():
    rule = function_rule("return line.positions[0] - 1", domain=ONE)
    with patch("hetloc.proving.theorems.gains", return_value=[]):
        assert not hetloc.prove(rule, _checks=evolve(BARE, small_cases=60))


@pytest.mark.parametrize(
    ("name", "question"),
    [
        ("real-median", {"ratios": {"social-cost": 1}}),
        ("real-left-right-middle", {"ratios": {"max-cost": "3/2"}}),
        ("clamped-prediction", {"ratios": {"max-cost": 1}, "consistency": True}),
        ("majority-end", {"ratios": {"social-welfare": 3}}),
        ("two-extremes", {"ratios": {"max-cost": 3}}),
    ],
    ids=str,
)
def test_the_lemmas_say_enough_for_what_is_known_to_hold(name, question):
    assert hetloc.prove(name, _checks=BARE, **question)


def test_the_simplest_fraction_has_the_least_denominator():
    fractions = sorted({Fraction(a, b) for b in range(1, 8) for a in range(1, 15)})
    for low, high in combinations(fractions[::3], 2):
        least = min(each.denominator for each in fractions if low <= each <= high)
        found = simplest_between(low, high)
        assert (low <= found <= high, found.denominator) == (True, least)
