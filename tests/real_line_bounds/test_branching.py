"""The search for steps, on made-up inequalities whose answer is known by construction."""

import random
from fractions import Fraction

import pytest

import hetloc
from hetloc.certificates.real_line.terms import Inequality, Term, variable, weighted_sum
from hetloc.certificates.real_line.verifier import check_steps
from hetloc.designing.real_line.branching import refutation


@pytest.mark.parametrize("size", [5, 10**7, 10**20])
@pytest.mark.parametrize("seed", range(8))
def test_a_single_point_is_told_from_none_whatever_the_coefficients(seed, size):
    """The terms are 0 at one point and have a weighted sum of 0, so none can be below 0."""
    rng = random.Random(seed)
    offsets = [variable(name) - Term(Fraction(rng.randint(1, 99), 7)) for name in "abcd"]
    terms = [
        weighted_sum((rng.randint(1, size) * rng.choice([1, -1]), x) for x in offsets)
        for _ in range(6)
    ]
    last = -weighted_sum((rng.randint(1, size), term) for term in terms)
    weak = [((Inequality(term),),) for term in terms]
    strict = [*weak, ((Inequality(last, is_strict=True),),)]
    with hetloc.current_effort().within(60):
        assert refutation([*weak, ((Inequality(last),),)]) is None
        check_steps(strict, refutation(strict))
