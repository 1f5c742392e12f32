"""The lemmas on lies, against brute force."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import pytest
from attrs import evolve

from hetloc import Truthful
from hetloc.proving import terms
from hetloc.proving.family import Family
from hetloc.proving.goals import Scope
from hetloc.proving.lies import Lie, gains
from hetloc.proving.paths import paths_of
from tests.proving.rows import (
    INTERVAL,
    OBNOXIOUS,
    PRIVATE,
    REAL,
    Formulas,
    Pins,
    Row,
    in_session,
    random_row,
)
from tests.proving.support import ANYTHING, function_rule

WANTS = Scope(facilities=1)
MOVES = Scope(line=REAL, setting=PRIVATE, facilities=1)


class Lies:
    """Pins a symbolic lie to a real one."""

    def __init__(self, family, lie):
        self._lie = lie
        self._honest, self._lied = Pins(family.crowd), Pins(family.crowd, "lied", lie.after)
        self._is_private = family.scope.is_private
        liars = [] if self._is_private else map(self._honest.tie, lie.liars)
        self.ties = [self._honest.ties, self._lied.ties, *liars]

    def __call__(self, honest, reported, group):
        group = [index for index in honest.order if index in group]
        pairs = []
        for liar, index in zip(self._lie.liars, group, strict=True):
            if self._is_private:
                pairs.append((liar.position, honest.positions[index]))
                pairs += [] if liar.label is None else [(liar.label, index)]
            else:
                pairs.append((liar.rank, index))
        return self._honest(honest), self._lied(reported), self._honest.equal(pairs)


def random_lie(scope, chance, liars, most=5):
    """A row, the row as it is reported, and who lies. Some of them may tell the truth."""
    honest = random_row(evolve(scope, min_agents=max(liars, scope.min_agents)), chance, most)
    group = chance.sample(range(honest.size), liars)
    part = "positions" if scope.is_private else "kinds"
    told = list(getattr(honest, part))
    for index in group:
        told[index] = chance.choice(honest.points if scope.is_private else range(len(scope.kinds)))
    return honest, honest._replace(**{part: tuple(told)}), group


def name_by_ranks(crowd):
    crowd.at(0), crowd.at(2), crowd.at(crowd.size - 2)


def name_by_lists(crowd):
    kinds = frozenset({1})
    (
        crowd.member(kinds, 1),
        crowd.member(kinds, crowd.count(kinds) - 1),
        crowd.at(crowd.count(kinds)),
    )


def name_by_count(crowd):
    crowd.cut(crowd.at(0).position + 2, inclusive=True)


def name_by_labels(crowd):
    crowd.labelled(0), crowd.labelled(crowd.size - 2), crowd.labelled(2), crowd.at(1)


@pytest.mark.parametrize("liars", [1, 2])
@pytest.mark.parametrize(
    ("scope", "name"),
    [
        *((WANTS, name) for name in (name_by_ranks, name_by_lists, name_by_count)),
        (Scope(line=REAL), name_by_lists),
        *((MOVES, name) for name in (name_by_ranks, name_by_count, name_by_labels)),
    ],
    ids=lambda each: getattr(each, "__name__", None),
)
@in_session
def test_every_lie_is_among_the_symbolic_ones(scope, name, liars):
    family, chance = Family(scope), random.Random(0)
    name(family.crowd)
    lie = Lie(family, liars)
    pins = Lies(family, lie)
    facts = Formulas(*lie.facts, *lie.details, *pins.ties)
    for _ in range(25):
        honest, reported, group = random_lie(scope, chance, liars)
        assert facts.allow(*pins(honest, reported, group), honest == reported or lie.is_untrue)


@pytest.mark.parametrize("liars", [1, 2])
@pytest.mark.parametrize("naming", ["ranks", "lists", "labels"])
@in_session
def test_nobody_but_the_liars_changes_her_report(naming, liars):
    scope = MOVES if naming == "labels" else WANTS
    family, chance = Family(scope), random.Random(0)
    for index in range(3):
        if naming == "lists":
            family.crowd.member(frozenset({1}), index), family.crowd.at(family.size - 1 - index)
        else:
            (family.crowd.labelled if scope.is_private else family.crowd.at)(index)
    lie = Lie(family, liars)
    pins = Lies(family, lie)
    facts = Formulas(*lie.facts, *lie.details, lie.is_untrue, *pins.ties)
    for _ in range(40):
        honest, reported, _ = random_lie(evolve(scope, agents=3), chance, 3)
        group = chance.sample(range(3), liars)
        truths, claims = (zip(row.positions, row.kinds, strict=True) for row in (honest, reported))
        changed = {at for at, (a, b) in enumerate(zip(truths, claims, strict=True)) if a != b}
        is_a_lie = bool(changed) and changed <= set(group)
        assert facts.allow(*pins(honest, reported, group)) == is_a_lie, (honest, reported, group)


@pytest.mark.parametrize("liars", [1, 2])
@in_session
def test_a_sorted_row_changes_only_as_its_liars_can_change_it(liars):
    family, points = Family(MOVES), (0, 1, 2)
    for rank in range(3):
        family.crowd.at(rank)
    lie = Lie(family, liars)
    pins = Lies(family, lie)
    facts = Formulas(*lie.facts, *pins.ties)
    rows = [Row(points, homes, (0, 0, 0)) for homes in product(points, repeat=3)]
    ordered = [row for row in rows if row.order == [0, 1, 2]]
    cases = list(product(ordered, ordered, combinations(range(3), liars)))
    for honest, reported, group in random.Random(0).sample(cases, 60):
        is_a_lie = any(
            sorted(row.positions) == list(reported.positions)
            and all(row.positions[at] == honest.positions[at] for at in {0, 1, 2} - set(group))
            for row in rows
        )
        assert facts.allow(*pins(honest, reported, group)) == is_a_lie, (honest, reported, group)


# Each rule has lotteries with different denominators on its paths.
MOVING = """
x = sorted(line.agents)
if x[0] + x[-1] < 2:
    return Lottery.uniform([x[0], 0, 4])
return x[-1] if x[0] >= 2 else Lottery.uniform([(x[0] + x[-1]) / 2, 1])
"""
WISHING = """
w, v, ends = line.wanting(F1), line.wanting(F2), (line.first, line.last)
if len(w) > len(v):
    return Lottery.uniform([ends, ends[::-1], (w[0], line.first + (w[0] == line.first))])
return Lottery.uniform([ends, ends[::-1]]) if w else ends
"""
COUNTING = """
chance = Fraction(1, len(line.wanting(F1)) + 1)
return Lottery([(line.first, chance), (line.last, 1 - chance)]) if chance < 1 else line.first
"""
GAMES = {
    "counted": (WANTS, COUNTING),
    "private": (evolve(MOVES, min_agents=1), MOVING),
    "obnoxious": (evolve(MOVES, line=INTERVAL, setting=OBNOXIOUS, min_agents=1), MOVING),
    "wants": (Scope(), WISHING),
}
PROMISES = [
    ("counted", Truthful()),
    ("private", Truthful()),
    ("private", Truthful(coalition=2)),
    ("obnoxious", Truthful(coalition=2, gain="some")),
    ("wants", Truthful()),
    ("wants", Truthful(cost="at-mean")),
    ("wants", Truthful(coalition=2, gain="some")),
]


@cache
def rule_of(game):
    return function_rule(GAMES[game][1], domain=ANYTHING)


def cost(game, guarantee, row, index, lottery):
    scope, home = GAMES[game][0], row.positions[index]
    if scope.is_private:
        distance = sum(chance * abs(home - point) for (point,), chance in lottery)
        return -distance if game == "obnoxious" else distance
    wants = scope.kinds[row.kinds[index]]
    if guarantee.cost == "at-mean":
        return sum(abs(sum(chance * at[j] for at, chance in lottery) - home) for j in wants)
    return sum(chance * abs(at[j] - home) for at, chance in lottery for j in wants)


@cache
def judged_lies(game, guarantee):
    """For each pattern of who gains and who loses, the lies with the least at stake."""
    (scope, _), chance, found = GAMES[game], random.Random(0), {}
    outcome = cache(lambda row: as_lottery(rule_of(game)(row.instance(scope))))
    for _ in range(400):
        honest, reported, group = lie = random_lie(scope, chance, guarantee.coalition, most=3)
        saved = [
            cost(game, guarantee, honest, index, outcome(honest))
            - cost(game, guarantee, honest, index, outcome(reported))
            for index in sorted(group)
        ]
        pays = min(saved) > 0 or (guarantee.gain == "some" and min(saved) >= 0 and max(saved) > 0)
        pattern = tuple((each > 0) - (each < 0) for each in saved)
        lengths = len(outcome(honest)), len(outcome(reported))
        found.setdefault((pattern, lengths), []).append((sum(map(abs, saved)), pays, lie))
    return [each[1:] for lies in found.values() for each in sorted(lies)[:2]]


def as_lottery(outcome):
    if isinstance(outcome, tuple | Fraction | int):
        return [(outcome if isinstance(outcome, tuple) else (outcome,), 1)]
    return list(outcome)


@pytest.mark.parametrize(("game", "guarantee"), PROMISES, ids=str)
@in_session
def test_the_obligation_is_open_just_for_the_lies_that_pay(game, guarantee):
    family, where = Family(GAMES[game][0]), terms.boolean("is_promised")
    paths = paths_of(rule_of(game), family)
    lie = Lie(family, guarantee.coalition)
    [batch], pins = gains(family, lie, paths, guarantee, where), Lies(family, lie)
    facts = Formulas(*batch.premises, *batch.details, terms.any_of(batch.cases), *pins.ties)
    assert {pays for pays, _ in judged_lies(game, guarantee)} == {False, True}
    for pays, case in judged_lies(game, guarantee):
        assert facts.allow(*pins(*case)) == pays, case
    assert not facts.allow(terms.negation(where))
