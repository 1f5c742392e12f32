"""The lemmas on maxima, sums and predictions, against brute force.

The outcome is a pair of variables, so each test stands for every mechanism. It is pinned to cases
whose ratio is exactly the bound, where a lemma that says too much has nothing to spare.
"""

import math
import random
from fractions import Fraction
from functools import cache
from itertools import permutations, product
from types import SimpleNamespace
from typing import NamedTuple

import pytest
from attrs import evolve

import hetloc
from hetloc import RatioBound
from hetloc.proving import ratios, sums, terms
from hetloc.proving.comparisons import Comparison
from hetloc.proving.crowd import Crowd, SymbolicLine
from hetloc.proving.family import Family
from hetloc.proving.goals import Scope
from hetloc.proving.objectives import structure_of
from hetloc.proving.obligations import is_possible
from hetloc.proving.paths import Outcome, Path
from hetloc.proving.total_distances import TotalDistance
from hetloc_plugins.settings.private_positions import PrivatePositions, PrivatePositionsInstance
from tests.proving.rows import (
    INTERVAL,
    NEAREST,
    OBNOXIOUS,
    PRIVATE,
    REAL,
    Formulas,
    Pins,
    Row,
    in_session,
    random_row,
)


class GappedInstance(PrivatePositionsInstance):
    def is_feasible(self, placement):
        return placement[0] is not None and not -1 < placement[0] < 3


class Gapped(PrivatePositions):
    """The best place for a facility is often not allowed."""

    name = "gapped"

    def __call__(self, base):
        return GappedInstance.on(self, base)


ONE = Scope(line=REAL, setting=PRIVATE, facilities=1)
SCOPES = {
    "private": ONE,
    "nodes": evolve(ONE, line=None, facilities=2),
    "wants": Scope(line=REAL, facilities=1),
    "spaced": Scope(facilities=1),
    "paper": Scope(reports=hetloc.Reports.NONEMPTY, min_agents=2),
    "two or more": Scope(facilities=1, min_agents=2),
    "gapped": evolve(ONE, setting=Gapped()),
    "obnoxious": evolve(ONE, line=INTERVAL, setting=OBNOXIOUS, min_agents=1),
}
SCOPES |= {f"{name}, predicted": evolve(scope, prediction=True) for name, scope in SCOPES.items()}
SCOPES["sites, predicted"] = evolve(ONE, sites=2, prediction=True)
WEIGHTS = (1, 2)


class LeastUtility(hetloc.WelfareObjective):
    name = "least-utility"

    def value(self, instance, placement):
        utilities = (instance.utility(agent, placement) for agent in range(len(instance.agents)))
        return min(utilities, default=0)


class DoubledCost(hetloc.Objective):
    """Piles must serve it, as it is no sum of distances."""

    name = "doubled-cost"

    def value(self, instance, placement):
        return sum(2 * instance.cost(agent, placement) for agent in range(len(instance.agents)))


OWN = {each.name: each for each in (LeastUtility(), DoubledCost())}
JOINS = {"social-cost": sum, "social-welfare": sum, "doubled-cost": sum, "least-utility": min}


class Question(NamedTuple):
    model: str
    objective: str
    bound: Fraction
    per_agent: Fraction = Fraction(0)
    agents: int | None = None
    names: str = "ends"

    @property
    def scope(self):
        return evolve(SCOPES[self.model], agents=self.agents)

    def __str__(self):
        return ", ".join(str(part) for part in self if part)


def value(question, row, lottery):
    """The objective, from its definition. The lottery is a list of weights with placements."""
    scope, total = question.scope, sum(weight for weight, _ in lottery)

    def share(index, placement):
        distances = [abs(point - row.positions[index]) for point in placement]
        if scope.is_private:
            return min(distances)
        return sum(distances[facility] for facility in scope.kinds[row.kinds[index]])

    def joined(shares):
        return JOINS.get(question.objective, max)(list(shares) or [0])

    everyone = range(row.size)
    if question.objective == "max-expected-cost":
        found = joined(sum(w * share(index, at) for w, at in lottery) for index in everyone)
    else:
        found = sum(w * joined(share(index, at) for index in everyone) for w, at in lottery)
    return Fraction(found, total)


def placements(scope, row):
    points = row.sites or row.points
    if scope.line and not row.sites:  # with the midpoints, where a maximum has its optimum
        points = range(int(points[0]), int(points[-1]) + 1)
    if isinstance(scope.setting, Gapped):
        points = [point for point in points if not -1 < point < 3]
    choose = permutations if scope.is_spaced else lambda items, count: product(items, repeat=count)
    return list(choose(points, scope.facilities))


class Case(NamedTuple):
    row: Row
    drawn: tuple
    """One placement, or the two of a lottery."""
    rival: tuple
    excess: Fraction | float
    """The ratio to the rival, less the bound."""
    is_rival_right: bool


def random_case(question, chance):
    scope = question.scope
    row = random_row(scope, chance, most=4)
    feasible, best = placements(scope, row), max if scope.setting is OBNOXIOUS else min
    drawn, rival = chance.choices(feasible, k=chance.randint(1, 2)), chance.choice(feasible)
    of_placement = cache(lambda placement: value(question, row, [(1, placement)]))
    if scope.prediction and chance.random() < 0.8:
        rival = best(chance.sample(feasible, len(feasible)), key=of_placement)
    row = row._replace(prediction=rival[0]) if scope.prediction else row
    parts = value(question, row, list(zip(WEIGHTS, drawn, strict=False))), of_placement(rival)
    top, bottom = parts if best is min else parts[::-1]
    ratio = top / bottom if bottom else math.inf if top else 1
    is_right = not scope.prediction or of_placement(rival) == best(map(of_placement, feasible))
    excess = ratio - question.bound - question.per_agent * row.size
    return Case(row, tuple(drawn), rival, excess, is_right)


@cache
def telling_cases(question):
    """For each shape of case, those that are nearest to the bound on either side."""
    chance, found = random.Random(0), {}
    for case in (random_case(question, chance) for _ in range(200)):
        is_nought = value(question, case.row, [(1, case.rival)]) == 0
        shape = case.row.size, len(case.drawn), case.excess >= 0, case.is_rival_right, is_nought
        found.setdefault(shape, []).append(case)
    nearest = (sorted(cases, key=lambda case: abs(case.excess))[:2] for cases in found.values())
    return [case for cases in nearest for case in cases]


class Arguments:
    """The obligations of each argument for a bound, about a placement or a lottery of two."""

    def __init__(self, question, *, or_equal, margin=0):
        scope = question.scope
        family, shape = Family(scope), (True,) * scope.facilities
        crowd, self._is_lottery = family.crowd, terms.boolean("is_lottery")
        self._drawn = [family.variables(name, shape) for name in "ab"]
        self._rival = () if scope.prediction else family.variables("rival", shape)
        read = self._read(question, crowd)
        named, outcomes = list(crowd.named), []
        for count, condition in ((1, terms.negation(self._is_lottery)), (2, self._is_lottery)):
            outcome = Outcome(self._drawn[:count], WEIGHTS[:count], sum(WEIGHTS[:count]))
            outcomes.append((Path([condition, *read], outcome, named=named), outcome))
        guarantee = RatioBound(
            question.objective,
            question.bound - margin,
            per_agent=question.per_agent,
            consistency=scope.prediction,
        )
        comparison = Comparison(
            family=family, outcomes=outcomes, guarantee=guarantee, or_equal=or_equal
        )
        objective = OWN.get(question.objective) or hetloc.get_objective(question.objective)
        found = ratios.arguments(comparison, structure_of(family, objective))
        batches, self._pins = [list(argument()) for argument in found], Pins(crowd)
        self._arguments = [list(map(self._formulas, each)) for each in batches]

    @staticmethod
    def _read(question, crowd):
        """Name some agents. The conditions are true, and say whose positions the code reads."""
        if question.names == "count":
            crowd.cut(crowd.line.as_point(1), inclusive=True)
            return []
        indices = {"ends": [0, crowd.size - 1], "second": [1], "nobody": []}[question.names]
        return [her.position + 1 > her.position for her in map(crowd.at, indices)]

    def _formulas(self, batch):
        cases = terms.any_of(batch.cases)
        return Formulas(*batch.premises, *batch.details, cases, self._pins.ties)

    def are_open(self, case):
        """For each argument, whether one of its obligations is open for the case."""
        pairs = [
            (self._is_lottery, len(case.drawn) == 2),
            *zip(self._rival, case.rival, strict=False),
        ]
        for variables, placement in zip(self._drawn, case.drawn, strict=False):
            pairs += zip(variables, placement, strict=True)
        given = self._pins(case.row), self._pins.equal(pairs)
        return [any(each.allow(*given) for each in argument) for argument in self._arguments]


HALF, TWO = Fraction(1, 2), Fraction(2)
QUESTIONS = [
    *(Question(model, "max-cost", TWO) for model in ("private", "nodes", "spaced")),
    Question("wants", "max-cost", HALF),
    Question("private", "max-cost", Fraction(1), HALF, names="second"),
    Question("private", "max-expected-cost", Fraction(1)),
    Question("obnoxious", "least-utility", TWO),
    *(Question(model, "social-cost", TWO) for model in ("private", "wants", "spaced")),
    Question("paper", "social-cost", TWO, names="nobody"),
    Question("nodes", "social-cost", Fraction(1), names="second"),
    Question("spaced", "doubled-cost", Fraction(1)),
    Question("spaced", "doubled-cost", TWO, names="count"),
    Question("private", "social-cost", Fraction(1), names="count"),
    Question("private", "social-cost", HALF, HALF),
    Question("spaced", "social-cost", HALF, HALF, names="nobody"),
    Question("two or more", "social-cost", Fraction(0), Fraction(1), names="nobody"),
    Question("obnoxious", "social-welfare", TWO, names="count"),
    Question("gapped, predicted", "max-cost", TWO),
    Question("gapped, predicted", "social-cost", TWO, names="second"),
    Question("sites, predicted", "max-cost", TWO),
    Question("private, predicted", "max-cost", HALF, names="nobody"),
    Question("wants, predicted", "max-cost", TWO, names="nobody"),
    Question("wants, predicted", "social-cost", TWO, names="nobody"),
    Question("gapped, predicted", "max-cost", Fraction(1), agents=1),
    Question("obnoxious, predicted", "least-utility", TWO),
    Question("obnoxious, predicted", "social-welfare", TWO, names="second"),
]


@pytest.mark.parametrize("question", QUESTIONS, ids=str)
@in_session
def test_no_argument_closes_on_a_ratio_that_is_over_its_bound(question):
    or_equal = QUESTIONS.index(question) % 2 == 0
    arguments = Arguments(question, or_equal=or_equal, margin=Fraction(not or_equal, 100))
    over = [case for case in telling_cases(question) if case.excess >= 0 and case.is_rival_right]
    assert over
    for case in over:
        assert (answers := arguments.are_open(case)), case
        assert all(answers), case
    for case in telling_cases(question):
        if case.row.size == 0 and case.excess < 0:
            assert not any(arguments.are_open(case)), case


EXACT = [
    Question("private", "max-cost", Fraction(1), agents=2),
    Question("private", "max-cost", HALF, agents=0),
    Question("paper", "social-cost", Fraction(0), HALF, agents=3),
    Question("wants", "max-expected-cost", TWO, agents=3),
    Question("obnoxious", "least-utility", Fraction(1), agents=3),
    Question("obnoxious", "social-welfare", HALF, agents=1),
    Question("private, predicted", "max-cost", TWO, agents=3),
    Question("sites, predicted", "social-cost", Fraction(1), agents=3),
    Question("obnoxious, predicted", "least-utility", TWO, agents=2),
]


@pytest.mark.parametrize("or_equal", [False, True])
@pytest.mark.parametrize("question", EXACT, ids=str)
@in_session
def test_with_everyone_named_the_obligation_is_open_just_over_the_bound(question, or_equal):
    arguments = Arguments(question, or_equal=or_equal)
    for case in telling_cases(question):
        is_over = case.is_rival_right and (case.excess >= 0 if or_equal else case.excess > 0)
        assert arguments.are_open(case) == [is_over], case


@in_session
def test_a_sum_is_of_total_distances_only_if_each_agent_pays_hers_to_all_that_she_wants():
    def lists(scope, objective="social-cost"):
        family = Family(scope)
        return sums.paying_lists(family, structure_of(family, hetloc.get_objective(objective)))

    wanting = [{k for k, wants in enumerate(Scope().kinds) if j in wants} for j in (0, 1)]
    assert lists(Scope()) == wanting
    assert lists(ONE) == [{0}]
    assert lists(Scope(setting=NEAREST)) is None
    assert lists(SCOPES["obnoxious"], "social-welfare") is None


@pytest.mark.parametrize(("line", "fewest"), [(None, 0), (None, 3), (REAL, 0), (REAL, 2)], ids=str)
@in_session
def test_what_is_said_of_total_distances_is_true_of_them(line, fewest):
    crowd = Crowd(SymbolicLine(Scope(line=line)), terms.integer("size"), 2, is_spaced=not line)
    nodes, chance = list(map(crowd.line.point, "pq")), random.Random(fewest)
    if fewest:
        crowd.at(1), crowd.member(frozenset({0}), 0)
    totals = TotalDistance(crowd, frozenset({1}), "F1", ends=not fewest)
    facts, pins = list(totals.facts(nodes)), Pins(crowd)
    stray, growth = totals.stray(nodes[0]), totals.growth(nodes[0], fewest, facts)
    formulas = Formulas(*crowd.facts, *facts, pins.ties)
    for _ in range(40):
        points = [Fraction(k, 2) if line else k for k in range(-3, chance.randint(0, 5))]
        size = chance.randint(fewest, len(points))
        homes = sorted(chance.choices(points, k=size) if line else chance.sample(points, size))
        kinds = chance.choices([0, 1], [chance.choice([0, 1, 3]), 2], k=size)
        row, at = Row(tuple(points), tuple(homes), tuple(kinds)), chance.choices(points, k=2)
        own = [homes[index] for index in row.listed({1})]
        low, high = (own[(len(own) - 1) // 2], own[len(own) // 2]) if own else (at[0], at[0])
        outside = max(low - at[0], at[0] - high, 0)
        pairs = [(stray, outside), (growth, outside * (size - fewest))]
        for node, point in zip(nodes, at, strict=True):
            pairs += [(node, point), (totals.to(node), sum(abs(x - point) for x in own))]
        assert formulas.allow(pins(row), pins.equal(pairs)), (row, at)


@pytest.mark.parametrize(
    ("model", "objective", "point", "is_unbounded"),
    [
        ("private", "max-cost", lambda low, high: low, False),
        ("private", "max-cost", lambda low, high: high + (high - low) * 500, False),
        ("private", "max-cost", lambda low, high: low - 1, True),  # the optimum vanishes
        ("nodes", "max-cost", lambda low, high: 0 * low, True),  # the value grows
        ("obnoxious", "least-utility", lambda low, high: low, True),
        (
            "obnoxious",
            "social-welfare",
            lambda low, high: terms.choice(low + high < 2, 4, -2),
            False,
        ),
    ],
)
@in_session
def test_a_ratio_is_unbounded_only_if_one_part_of_it_outgrows_the_other(
    model, objective, point, is_unbounded
):
    family = Family(evolve(SCOPES[model], facilities=1, agents=2))
    low, high = (family.crowd.at(rank).position for rank in range(2))
    apart = [high > low] if model == "nodes" else []
    bounded, last = (Outcome([(family.line.as_point(at),)], [1]) for at in (low, point(low, high)))
    outcomes = [(Path([high < low], bounded), bounded), (Path(apart, last), last)]
    comparison = Comparison(family=family, outcomes=outcomes, guarantee=RatioBound(objective, 1))
    structure = structure_of(family, OWN.get(objective) or hetloc.get_objective(objective))
    bad = SimpleNamespace(value=Fraction(2), optimum=Fraction(1))
    assert ratios.is_unbounded(comparison, structure, bad) == is_unbounded


@pytest.mark.parametrize(
    "shape",
    [
        lambda x, y, larger, choice: larger(x, y),
        lambda x, y, larger, choice: larger(x, -x) + larger(larger(y, 1), x - y),
        lambda x, y, larger, choice: choice(x >= y, y, x),  # a minimum
        lambda x, y, larger, choice: choice(x >= 1, larger(x, y), y) + 2,
        lambda x, y, larger, choice: 3 - larger(x, y),
        lambda x, y, larger, choice: larger(larger(x, y) * -2, x),
    ],
)
@in_session
def test_a_relaxed_term_can_be_its_own_value_and_no_less(shape):
    x, y, facts = terms.integer("x"), terms.real("y"), []
    relaxed = terms.at_least(shape(x, y, terms.larger, terms.choice), facts)
    for one, other in product(range(-2, 3), [Fraction(-3, 2), Fraction(0), Fraction(1, 2)]):
        value = shape(one, other, max, lambda test, yes, no: yes if test else no)
        given = [*facts, x == one, y == other]
        assert is_possible(*given, relaxed == value)
        assert not is_possible(*given, relaxed < value)


@in_session
def test_a_fresh_variable_can_equal_a_real_term_among_whole_ones():
    half = terms.as_term(HALF)
    assert is_possible(terms.fresh("any", [terms.integer("whole"), half]) == half)
