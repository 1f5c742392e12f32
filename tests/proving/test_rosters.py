"""The lemmas on named agents and on counts, against brute force."""

import random
from functools import partial
from itertools import permutations, product

import pytest

from hetloc.geometry.discrete_line import MAX_POSITION
from hetloc.geometry.territory import MAX_AGENTS
from hetloc.proving import terms
from hetloc.proving.crowd import Crowd, SymbolicLine
from hetloc.proving.family import Family
from hetloc.proving.goals import Scope
from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.numbers import Symbol, term_of
from hetloc.proving.territories import CrowdRoster
from tests.proving.rows import (
    INTERVAL,
    PRIVATE,
    REAL,
    Formulas,
    Pins,
    Row,
    all_rows,
    in_session,
    random_rows,
)

SCOPES = {
    "discrete": Scope(),
    "discrete, 3": Scope(agents=3),
    "real": Scope(line=REAL, sites=2, prediction=True),
    "interval, 4": Scope(line=INTERVAL, agents=4),
    "private, discrete": Scope(setting=PRIVATE),
    "private, interval": Scope(line=INTERVAL, setting=PRIVATE),
    "private, 3": Scope(line=REAL, setting=PRIVATE, agents=3),
}
# Agents may be named in any order, and many of these do not exist.
ITEMS = {
    "plain ranks": [(None, lambda _, at=at: at) for at in (2, 0, 3, 1, -1)] + [(None, lambda n: n)],
    "one list": [(0, lambda n: 1), (0, lambda n: n - 1), (0, lambda n: 0), (0, lambda n: n - 3)],
    "three lists": [(0, lambda n: 2), (None, lambda n: n - 2), (1, lambda n: 0)],
}
"""Each item is a facility, for the list of those who want it, and an index, given its length."""


def described(agent, row, listed, index):
    """Her terms, each with its value, if she is the one with this index on the list."""
    if not 0 <= index < len(listed):
        return [(agent.exists, False)]
    her, kinds = listed[index], range(len(agent.kind))
    before = [row.kinds[other] for other in row.order[: row.order.index(her)]]
    return [
        (agent.exists, True),
        (agent.rank, len(before)),
        (agent.position, row.positions[her]),
        *zip(agent.kind, [row.kinds[her] == kind for kind in kinds], strict=True),
        *zip(agent.before, map(before.count, kinds), strict=True),
    ]


def assert_one_answer(crowd, rows, answers, given=lambda row: []):
    """The facts hold of each row, and leave its terms no values but the true ones."""
    pins = Pins(crowd)
    facts = Formulas(*crowd.facts, pins.ties)
    for row in rows:
        pinned = pins(row), pins.equal(given(row))
        is_right = pins.equal(answers(row))
        assert facts.allow(*pinned, is_right), row
        assert not facts.allow(*pinned, terms.negation(is_right)), row


@pytest.mark.parametrize("asked", ITEMS)
@pytest.mark.parametrize("name", SCOPES)
@in_session
def test_an_item_of_a_list_is_the_agent_with_that_index(name, asked):
    scope, items = SCOPES[name], []
    family = Family(scope)
    crowd, everybody = family.crowd, frozenset(family.crowd.kinds)
    for facility, index in ITEMS[asked]:
        if facility is not None and scope.is_private:  # the agents' own order
            agent, listed = crowd.labelled(index(crowd.size)), lambda row: range(row.size)
        else:
            kinds = everybody if facility is None else family.wanting(facility)
            agent = crowd.member(kinds, index(crowd.count(kinds)))
            listed = partial(Row.listed, kinds=kinds)
        items.append((agent, listed, index))
    if asked == "one list" and scope.agents is None:
        loose = crowd.add(crowd.someone(crowd.size > 1, crowd.size - 2), loosely=True)
        items.append((loose, partial(Row.listed, kinds=everybody), lambda n: n - 2))

    def answers(row):
        for agent, listed, index in items:
            yield from described(agent, row, listed(row), index(len(listed(row))))

    assert_one_answer(crowd, random_rows(scope, 20), answers)


@in_session
def test_the_medians_are_the_middle_items():
    family = Family(Scope(line=REAL, facilities=1))
    low, high = family.crowd.medians(kinds := family.wanting(0))

    def answers(row):
        listed = row.listed(kinds)
        yield from described(low, row, listed, (len(listed) - 1) // 2)
        yield from described(high, row, listed, len(listed) // 2)

    assert_one_answer(family.crowd, random_rows(family.scope, 20, most=8), answers)


@pytest.mark.parametrize("name", SCOPES)
@in_session
def test_a_count_is_of_those_left_of_a_point_even_in_a_tie(name):
    scope = SCOPES[name]
    family = Family(scope)
    crowd, point, first = family.crowd, family.line.point("point"), terms.integer("first_few")
    everybody = CrowdRoster(crowd, scope.kinds, frozenset(crowd.kinds), is_sorted=True)
    some = everybody.kinds if scope.is_private else family.wanting(0)
    rosters = everybody, everybody.only(some)
    ranks = [(each, at, each.rank(Symbol(point), at)) for each in rosters for at in (False, True)]
    parts = [everybody.kinds, frozenset(), frozenset({1})][: 2 if scope.is_private else 3]
    counts = [
        (each, kinds, each.among(Symbol(first), kinds)) for each in rosters for kinds in parts
    ]

    def given(row):
        chance = random.Random(str(row))
        at = chance.choice([row.points[0] - 1, *row.points, row.points[-1] + 1])
        return [(point, at), (first, chance.randint(0, len(row.listed(some))))]

    def answers(row):
        (_, at), (_, few) = given(row)
        for roster, inclusive, rank in ranks:
            homes = [row.positions[index] for index in row.listed(roster.kinds)]
            yield term_of(rank), sum(x <= at if inclusive else x < at for x in homes)
        for roster, kinds, count in counts:
            yield term_of(count), sum(row.kinds[i] in kinds for i in row.listed(roster.kinds)[:few])

    assert_one_answer(crowd, random_rows(scope, 20), answers, given)


# How to name an agent, given a free variable, and who she may be in a row, with its value.
def by_rank(rank=None):
    def who(row):
        return [(at, row.order, at) for at in range(row.size) if rank in (None, at)]

    return lambda crowd, free: crowd.at(free if rank is None else rank), who


def on_list(*kinds):
    def who(row):
        return [(at, row.listed(kinds), at) for at in range(len(row.listed(kinds)))]

    return lambda crowd, free: crowd.member(frozenset(kinds), free), who


def in_any_order(row):
    return [(at, order, at) for order in permutations(range(row.size)) for at in range(row.size)]


BY_LABEL = Crowd.labelled, in_any_order
LOOSELY = lambda crowd, free: crowd.add(crowd.someone(True, free), loosely=True), by_rank()[1]
NAMINGS = {
    "two ranks": (2, [by_rank(), by_rank()]),
    "one kind": (1, [by_rank(), by_rank()]),
    "plain ranks": (2, [by_rank(2), by_rank(0), by_rank(1)]),
    "plain ranks with a gap": (2, [by_rank(0), by_rank(2)]),
    "one list": (2, [on_list(1), on_list(1)]),
    "two lists": (2, [on_list(0), on_list(1)]),
    "loosely": (2, [on_list(1), LOOSELY]),
    "loosely, in the row": (2, [by_rank(), LOOSELY]),
    "labels": (1, [BY_LABEL, BY_LABEL]),
}


@pytest.mark.parametrize("is_spaced", [False, True])
@pytest.mark.parametrize("naming", NAMINGS)
@in_session
def test_named_agents_fit_just_when_some_crowd_has_them(naming, is_spaced):
    (kinds, ways), points = NAMINGS[naming], (1, 2, 3, 4) if is_spaced else (1, 2)
    crowd = Crowd(SymbolicLine(Scope()), terms.integer("size"), kinds, is_spaced=is_spaced)
    free = [terms.integer(f"free{at}") for at in range(len(ways))]
    agents = [name(crowd, each) for (name, _), each in zip(ways, free, strict=True)]
    pins = Pins(crowd)
    real = {}
    for row in all_rows(points, 3, kinds, is_spaced=is_spaced):
        for chosen in product(*(who(row) for _, who in ways)):
            if naming == "labels" and chosen[0][1] != chosen[1][1]:
                continue
            pairs = [(total, row.kinds.count(kind)) for kind, total in enumerate(crowd.totals)]
            for agent, variable, (value, listed, index) in zip(agents, free, chosen, strict=True):
                pairs += [(variable, value), *described(agent, row, listed, index)]
            real[tuple(value for _, value in pairs)] = pairs
    summaries = list(map(pins.equal, real.values()))
    bounds = [pins.equal(zip(crowd.line.ends, (1, points[-1]), strict=True)), crowd.size <= 3]
    for agent, variable in zip(agents, free, strict=True):
        bounds += [agent.exists, variable == agent.rank if type(agent.rank) is int else True]
    facts = Formulas(*crowd.facts, *bounds)
    assert all(map(facts.allow, summaries))
    assert not facts.allow(terms.negation(terms.any_of(summaries)))


@pytest.mark.parametrize("is_spaced", [False, True])
@in_session
def test_a_crowd_without_names_has_room_on_its_line(is_spaced):
    line = SymbolicLine(Scope(facilities=3, sites=2, prediction=True))
    crowd = Crowd(line, terms.integer("size"), 2, is_spaced=is_spaced)
    facts, pins = Formulas(*crowd.facts), Pins(crowd)
    variables = [*line.ends, *line.sites, line.prediction, crowd.size, *crowd.totals]
    usual = [1, 3, 1, 3, 2, 3, 1, 2]
    for changed, step in product(product(range(len(usual)), repeat=2), (-2, -1, 0, 1)):
        values = [value + step * (at in changed) for at, value in enumerate(usual)]
        first, last, left, right, prediction, size, one, other = values
        is_real = (
            last - first >= 2 and first <= left < right <= last and first <= prediction <= last
        )
        is_real &= min(one, other) >= 0 and one + other == size
        is_real &= size <= last - first + 1 or not is_spaced
        assert facts.allow(pins.equal(zip(variables, values, strict=True))) == is_real, values


@in_session
def test_an_instance_can_be_run_up_to_the_limits_and_no_further():
    family = Family(Scope())
    variables = [*family.line.ends, family.size, family.any_size]
    limits = [-MAX_POSITION, MAX_POSITION, MAX_AGENTS, MAX_AGENTS]
    for variable, limit in zip(variables, limits, strict=True):

        def reach(_, variable=variable, limit=limit):
            beyond = limit + (1 if limit > 0 else -1)
            return [explorer().can_really(variable == each) for each in (limit, beyond)]

        assert [found for _, found in family.branches("", [], reach)] == [[True, False]]


@in_session
def test_indices_that_differ_only_at_an_end_name_different_agents():
    crowd = Family(Scope()).crowd
    cut = crowd.cut(terms.integer("point"), inclusive=True)
    inside = terms.larger(cut, 1), terms.choice(cut < crowd.size, cut, crowd.size - 1)
    assert crowd.at(cut) not in map(crowd.at, inside)
