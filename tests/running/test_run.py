from fractions import Fraction

import pytest

import hetloc


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        (lambda line: (1, 1), r"infeasible placement \(1, 1\)"),
        (lambda line: (0, 2), "infeasible"),
        (lambda line: (1,), "infeasible"),
        (lambda line: hetloc.Lottery({(1, 2): Fraction(1, 3)}), "sum to 1/3"),
        (lambda line: None, "not a placement"),
        (lambda line: 1 // 0, "ZeroDivisionError"),
    ],
)
def test_a_faulty_mechanism_is_named_with_its_instance(rule, cause):
    with pytest.raises(hetloc.PluginError, match=f"mechanism faulty failed on 1B2: .*{cause}"):
        hetloc.run("1B2", hetloc.mechanism("faulty")(rule))


@pytest.mark.parametrize("is_named", [False, True])
def test_a_domain_is_asked_once(is_named):
    asked = []
    domain = hetloc.Domain("any line", hetloc.Line, lambda line: not asked.append(line))
    rule = hetloc.mechanism("curious", domain=domain)(lambda line: (1, 2))
    with hetloc.register(rule):
        assert hetloc.run("1B2", rule if is_named else None)["curious"]
    assert len(asked) == 1


def test_a_faulty_mechanism_that_was_not_asked_for_is_skipped():
    with hetloc.register(hetloc.mechanism("faulty")(lambda line: (1, 1))):
        report = hetloc.run("1B2")
    assert "faulty" in report.skipped[0]
    assert report["two-extremes"].lottery == hetloc.Lottery.certain((1, 3))


def test_an_objective_needs_only_its_value():
    spread = hetloc.objective("spread")(lambda instance, p: abs(p[0] - p[1]))
    score = hetloc.run("1..2", "two-extremes", objectives=spread).results[0].objectives["spread"]
    assert (score.value, score.optimum, score.ratio) == (3, 1, 3)


def test_an_inexact_objective_is_refused():
    with pytest.raises(hetloc.PluginError, match=r"objective floaty.*not exact"):
        hetloc.run("12", objectives=hetloc.objective("floaty")(lambda instance, p: 0.5))


def test_a_mechanism_out_of_its_domain_says_why_and_which_apply():
    with pytest.raises(hetloc.NotApplicableError, match=r"exactly three agents.*two-extremes"):
        hetloc.run("12", "priority-dictatorship")


def test_nothing_overflows_or_grows_on_a_vast_line():
    far = 10**18
    report = hetloc.run({-far: "a", 0: "a+b", far: "b"})
    scores = report["two-extremes"].objectives
    assert scores["social-cost"].optimum == 2 * far
    assert (scores["max-cost"].value, scores["max-cost"].optimum) == (2 * far, -(-2 * far // 3))
    assert not report.skipped
