from fractions import Fraction

import pytest

import hetloc
from hetloc.testing import check_mechanism, check_objective


def claiming(name, *guarantees, **options):
    return hetloc.mechanism("boast", guarantees=guarantees, **options)(hetloc.get_mechanism(name))


@pytest.mark.parametrize(
    ("mechanism", "cause"),
    [
        (claiming("rand-avg", hetloc.Truthful()), r"can be manipulated. On \.B1"),
        (claiming("rand-opt", hetloc.Truthful(coalition=2)), "can be manipulated"),
        (claiming("rand-avg", hetloc.RatioBound("max-cost", Fraction(3, 2))), "ratio 2 on 12B"),
        (
            claiming(
                "two-extremes", hetloc.RatioBound("social-cost", -1, per_agent=1, min_agents=2)
            ),
            "ratio 2 on .B1",
        ),
        (claiming("rand-opt", domain=hetloc.Domain("nothing", str)), "applies to no instance"),
        (hetloc.mechanism("clash")(lambda line: (1, 1)), "infeasible"),
    ],
)
def test_a_false_claim_fails(mechanism, cause):
    with pytest.raises(AssertionError, match=cause):
        check_mechanism(mechanism)


def test_a_claim_that_nothing_tests_fails():
    mechanism = claiming("rand-opt", hetloc.RatioBound("social-cost", 1, min_agents=4))
    with pytest.raises(AssertionError, match="no instance tried tests"):
        check_mechanism(mechanism, spaces=[hetloc.Space.line(3)])


def test_a_wrong_optimum_fails():
    lazy = hetloc.CostObjective("lazy", "sum", solver=lambda instance: next(instance.placements()))
    with pytest.raises(AssertionError, match="enumeration gives"):
        check_objective(lazy)


def test_pieces_that_do_not_add_up_fail():
    class Mismatched(hetloc.Objective):
        name = "mismatched"

        def value(self, instance, placement):
            return placement[0]

        def pieces(self, instance, placement):
            return [placement[1]]

    with pytest.raises(AssertionError, match="its pieces"):
        check_objective(Mismatched())
