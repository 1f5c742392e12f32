"""The search for proofs, against Z3."""

import operator
import random
from fractions import Fraction

import pytest
import z3

from hetloc.lean import terms
from hetloc.lean.arithmetic.clause_learning import Fact, Search
from hetloc.lean.rules.facts import operation_facts
from hetloc.lean.terms import Sort

RELATIONS = {"<": operator.lt, "≤": operator.le, "=": operator.eq, ">": operator.gt}


def random_side(chance, sort, depth):
    """The same expression for hetloc and for Z3."""
    if not depth:
        name, factor = chance.choice("abc"), chance.choice([-3, -1, 1, 2])
        unknown = z3.Int(name) if sort is Sort.INT else z3.Real(name)
        product = terms.arithmetic("*", terms.number(factor, sort), terms.name(name, sort))
        shift = chance.randint(-2, 2)
        return terms.arithmetic("+", product, shift), factor * unknown + shift
    (a, x), (b, y) = (random_side(chance, sort, depth - 1) for _ in range(2))
    return chance.choice(
        [
            (terms.arithmetic("-", a, b), x - y),
            (terms.Term("max", (a, b), sort), z3.If(x < y, y, x)),
            (terms.Term("abs", (a,), sort), z3.If(x < 0, -x, x)),
            (terms.arithmetic("//" if sort is Sort.INT else "/", a, 2), x / 2),
        ]
    )


def random_clause(chance, sort):
    ours, theirs = [], []
    for _ in range(chance.randint(1, 2)):
        (a, x), (b, y) = (random_side(chance, sort, chance.randint(0, 1)) for _ in range(2))
        sign = chance.choice(list(RELATIONS))
        ours.append(terms.compare(a, sign, b))
        theirs.append(RELATIONS[sign](x, y))
    return terms.either(*ours), z3.Or(theirs)


@pytest.mark.parametrize("sort", [Sort.INT, Sort.RAT])
def test_it_refutes_just_what_z3_does(sort):
    chance, verdicts = random.Random(1), []
    for _ in range(100):
        ours, theirs = zip(*(random_clause(chance, sort) for _ in range(6)), strict=True)
        is_refuted = Search(operation_facts).refutation(Fact(x, "") for x in ours) is not None
        assert is_refuted == (z3.Solver().check(*theirs) == z3.unsat), list(map(str, ours))
        verdicts.append(is_refuted)
    assert 20 < sum(verdicts) < 80


def test_a_narrow_gap_is_not_refuted():
    x, tiny = terms.name("x", Sort.RAT), terms.number(Fraction(1, 10**12))
    inside = terms.both(terms.compare(x, ">", 0), terms.compare(x, "<", tiny))
    assert Search(operation_facts).refutation([Fact(inside, "")]) is None
