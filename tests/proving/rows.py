"""Small instances in plain numbers, and a solver in which the symbolic instance is one of them."""

import random
from collections import Counter
from fractions import Fraction
from functools import cache, wraps
from itertools import combinations, combinations_with_replacement, product
from typing import NamedTuple

import z3

import hetloc
from hetloc.proving import terms
from hetloc.proving.goals import Scope
from hetloc.proving.session import Session, session
from tests.proving.support import BARE

REAL, INTERVAL = hetloc.RealLine(), hetloc.RealLine((-2, 4))
PRIVATE, OBNOXIOUS, NEAREST = map(
    hetloc.get_setting, ("private-positions", "obnoxious", "nearest-wanted")
)


class Row(NamedTuple):
    """Positions and kinds are in the agents' own order. ``points`` is the grid of the line."""

    points: tuple
    positions: tuple
    kinds: tuple
    sites: tuple = ()
    prediction: object = None

    @property
    def size(self):
        return len(self.positions)

    @property
    def order(self):
        """The agents' indices, from left to right."""
        return sorted(range(self.size), key=self.positions.__getitem__)

    def listed(self, kinds):
        """The indices of those of these kinds, from left to right."""
        return [index for index in self.order if self.kinds[index] in kinds]

    def instance(self, scope):
        ends = self.points[0], self.points[-1]
        base = scope.territory(ends, self.positions, self.sites, self.prediction)
        reports = self.positions if scope.is_private else [scope.kinds[k] for k in self.kinds]
        return scope.case(base, reports).instance()


def random_row(scope: Scope, chance: random.Random, most: int = 5) -> Row:
    """Few points, so that agents often tie, or fill a discrete line, on either side of 0."""
    size = chance.randint(scope.min_agents, most) if scope.agents is None else scope.agents
    if scope.line:
        points = tuple(map(Fraction, range(-2, 5, 2)))
    else:
        first, needed = chance.choice([-7, -1, 3]), max(size * scope.is_spaced, scope.facilities, 2)
        points = tuple(range(first, first + needed + chance.choice([0, 0, 1, 2, 3])))
    homes = chance.sample(points, size) if scope.is_spaced else chance.choices(points, k=size)
    return Row(
        points,
        tuple(homes if scope.is_private else sorted(homes)),
        tuple(chance.choices(range(len(scope.kinds) or 1), k=size)),
        tuple(sorted(chance.sample(points, scope.sites or 0))),
        chance.choice(points) if scope.prediction else None,
    )


def random_rows(scope, count, most=5):
    chance = random.Random(0)
    return [random_row(scope, chance, most) for _ in range(count)]


def in_session(test):
    """Runs a test where it can build formulas, with no run of a plain mechanism to mask a fault."""

    @wraps(test)
    def wrapper(*arguments, **keywords):
        Session(checks=BARE).run(lambda: test(*arguments, **keywords))

    return wrapper


class Formulas:
    """Formulas that are asked about many instances."""

    def __init__(self, *formulas):
        self._solver = z3.SimpleSolver(ctx=session().context)
        self._solver.add(terms.all_of(formulas))

    def allow(self, *given):
        return self.model(*given) is not None

    def model(self, *given):
        self._solver.push()
        self._solver.add(terms.all_of(given))
        answer = self._solver.check()
        assert answer != z3.unknown
        found = self._solver.model() if answer == z3.sat else None
        self._solver.pop()
        return found


class Pins:
    """Makes a symbolic crowd a given row: whoever has a rank there is the agent with that rank.

    :attr:`ties` says so for all rows, through functions of the rank. A call gives their values.
    Nothing may be said of an agent who does not exist, so she gets odd kinds and an odd place.
    """

    def __init__(self, crowd, name="row", renamed=lambda term: term):
        whole, line = terms.integer("rank").sort(), crowd.line
        point = line.point("point").sort()
        self._position = z3.Function(f"{name}_position", whole, point)
        self._kind, self._label, *self._before = (
            z3.Function(f"{name}_{part}", whole, whole) for part in ("kind", "label", *crowd.kinds)
        )
        self._at = cache(lambda function, rank: function(rank))
        self._line, self._equations, self._odd_place = line, {}, line.point("odd_place")
        self._counts = [renamed(terms.as_term(count)) for count in (crowd.size, *crowd.totals)]
        self.ties = renamed(terms.all_of(map(self.tie, crowd.named)))

    def tie(self, agent):
        rank = terms.as_term(agent.rank)
        facts = [agent.position == self._position(rank)]
        if len(agent.kind) > 1:
            facts += [(self._kind(rank) == k) == is_hers for k, is_hers in enumerate(agent.kind)]
            facts += [
                of(rank) == count for of, count in zip(self._before, agent.before, strict=True)
            ]
        if agent.label is not None:
            facts.append(self._label(rank) == agent.label)
        odd = [agent.position == self._odd_place]
        odd += [each == (self._odd_place > 0) for each in agent.kind if each is not True]
        return z3.If(terms.as_formula(agent.exists), terms.all_of(facts), terms.all_of(odd))

    def equal(self, pairs):
        """That each term has its value. Each equation is built only once, as that is slow."""
        return terms.all_of(self._equation(term, value) for term, value in pairs)

    def _equation(self, term, value):
        if not z3.is_expr(term):
            return term == value
        if (key := (term.get_id(), value)) not in self._equations:
            is_whole = isinstance(value, Fraction) and value.denominator == 1
            plain = int(value) if is_whole else value
            other = terms.as_formula(plain) if isinstance(plain, bool) else terms.as_term(plain)
            self._equations[key] = term, term == other
        return self._equations[key][1]

    def __call__(self, row):
        line, kinds, counted = self._line, range(len(self._before)), Counter()
        pairs = [*zip(line.sites, row.sites, strict=True), (line.prediction, row.prediction)]
        places = [row.points[0] - 1, *row.points, row.points[-1] + 1]
        pairs.append((self._odd_place, places[(row.size + len(places) // 2) * 3 % len(places)]))
        if line.is_discrete:
            pairs += zip(line.ends, (row.points[0], row.points[-1]), strict=True)
        pairs += zip(self._counts, [row.size, *map(row.kinds.count, kinds)], strict=True)
        for rank, index in enumerate(row.order):
            values = [(self._position, row.positions[index]), (self._label, index)]
            if len(kinds) > 1:
                values.append((self._kind, row.kinds[index]))
                values += [(self._before[kind], counted[kind]) for kind in kinds]
            pairs += [(self._at(function, rank), value) for function, value in values]
            counted[row.kinds[index]] += 1
        return self.equal(pairs)


def all_rows(points, most, kinds, *, is_spaced):
    """Every row of at most so many agents on these points."""
    for size in range(most + 1):
        for homes in (combinations if is_spaced else combinations_with_replacement)(points, size):
            yield from (Row(points, homes, each) for each in product(range(kinds), repeat=size))
