from fractions import Fraction
from pathlib import Path

import pytest

import hetloc
from hetloc.analysis.auditing.replay import lie_in
from hetloc.analysis.shrinking import Case, Freedom, shrink
from hetloc.testing import check_mechanism

ONE_FACILITY = hetloc.real_line("private-positions", facilities=1)


@hetloc.mechanism("midpoint", domain=ONE_FACILITY)
def midpoint(line):
    return (line.positions[0] + line.positions[-1]) / 2


@hetloc.mechanism("between-those-who-want-it", domain=hetloc.real_line(facilities=1))
def between(line):
    homes = line.wanting(0) or line.positions
    return (homes[0] + homes[-1]) / 2


def at(*positions, **more):
    reports = [{0}] * len(positions)
    line = hetloc.RealLine()
    return hetloc.territory(line, agents=positions, reports=reports, facilities=1, **more)


def test_a_domain_implies_the_grid_and_the_setting():
    report = hetloc.audit(midpoint, check="truthful")
    assert "a grid of 7 points from 1 to 7 on the real line" in report.scope
    witness = report.truthful.witness
    assert len(witness.instance.agents) == 2
    assert witness.lying_costs < witness.honest_costs


def test_a_grid_of_reports_never_shows_that_truthfulness_holds():
    report = hetloc.audit("real-left-right-middle", nodes=4, agents=3, check="truthful")
    assert (report.truthful.verdict, report.instances) == ("not-found", 4**3)


def test_with_public_positions_agents_share_points_and_every_lie_is_tried():
    report = hetloc.audit(between, nodes=3, agents=2, reports="nonempty", check="truthful")
    assert (report.truthful.verdict, report.instances) == ("holds", 6)


def test_one_instance_is_tried_with_lies_beyond_its_agents():
    report = hetloc.audit(midpoint, at(0, Fraction(1, 3)), check="truthful")
    assert "grid" in report.scope
    assert report.truthful.witness.honest_costs == (Fraction(1, 6),)


@pytest.mark.parametrize("sites", [(), (Fraction(1, 2), 2)])
def test_an_instance_on_the_real_line_is_stored_whole(tmp_path, sites):
    line = at(Fraction(-1, 3), 2, 2, sites=sites, prediction=Fraction(5, 7), weights=[1, 2, 3])
    hetloc.save(line, tmp_path / "line.json")
    again = hetloc.read(tmp_path / "line.json")
    assert again == line
    assert {type(point) for point in (*again.agents, again.prediction)} == {Fraction}


def test_a_lie_with_ugly_numbers_is_made_small_and_round():
    homes = [Fraction(-731, 97), Fraction(13, 11), Fraction(29, 7), Fraction(9001, 13)]
    case = Case.of(at(*homes), hetloc.get_setting("private-positions"), {3: Fraction(9999, 13)})

    def fault_in(candidate):
        return lie_in(midpoint, hetloc.Rules(), candidate)

    witness = shrink(case, fault_in(case), fault_in, Freedom(layout=True))
    assert (witness.instance.agents, witness.reported.agents) == ((0, 1), (0, 2))


def test_a_lie_against_a_rule_that_favours_0_is_made_small():
    rule = hetloc.mechanism("near-0", domain=ONE_FACILITY)(
        lambda line: min(line.positions, key=abs)
    )
    case = Case.of(at(-8858, 8858), hetloc.get_setting("private-positions"), {1: Fraction(8856)})

    def fault_in(candidate):
        return lie_in(rule, hetloc.Rules(), candidate)

    witness = shrink(case, fault_in(case), fault_in, Freedom(layout=True))
    assert max(map(abs, witness.instance.agents)) <= 2


def test_an_installed_objective_with_no_optimum_on_the_real_line_is_skipped():
    with hetloc.register(hetloc.objective("listed")(lambda instance, placement: 0)):
        report = hetloc.audit(midpoint, nodes=3, agents=2)
    assert any(reason.startswith("listed: it has no way") for reason in report.skipped)


def test_a_bound_for_right_predictions_is_checked_on_those_alone():
    domain = hetloc.real_line("private-positions", facilities=1, prediction=True)
    exact = [hetloc.RatioBound("max-cost", 1, consistency=True)]
    declare = hetloc.mechanism("rule", domain=domain, guarantees=exact)
    check_mechanism(declare(lambda line: line.prediction))
    with pytest.raises(AssertionError, match="ratio 2"):
        check_mechanism(declare(lambda line: line.positions[0]))


def test_a_float_for_a_position_is_an_error_and_no_verdict():
    inexact = hetloc.mechanism("inexact", domain=ONE_FACILITY)(lambda line: 0.7 * line.positions[0])
    with pytest.raises(hetloc.HetlocError, match="a float is not exact"):
        hetloc.prove(inexact)


def test_a_number_of_agents_that_is_asked_for_is_never_replaced():
    domain = hetloc.real_line("private-positions", facilities=1, min_agents=5)
    rule = hetloc.mechanism("fifth", domain=domain)(lambda line: line.positions[4])
    assert hetloc.audit(rule, nodes=2, check="truthful").instances == 2**5
    space = hetloc.Space(hetloc.territory(hetloc.RealLine(grid=[0, 1]), facilities=1), agents=2)
    with pytest.raises(hetloc.NotApplicableError, match="declined all 4 instances"):
        hetloc.audit(rule, space=space, check="truthful")


OWN_SETTING = """
import hetloc

class Capped(hetloc.CostSetting):
    name = "capped"

    def cost(self, distances):
        return min(sum(distances.values()), 2)

@hetloc.mechanism("leftmost", domain=hetloc.real_line("capped", facilities=1))
def leftmost(line):
    return line.positions[0]
"""


@pytest.mark.parametrize(
    ("mechanism", "remedy", "value"),
    [
        ("clamped-prediction", "--prediction", "2"),
        ("nearest-of-2-sites", "--sites", "0,5"),
        ("rules.py", "--setting", "rules.py"),
    ],
)
def test_a_refusal_names_the_option_that_a_domain_needs(cli, mechanism, remedy, value):
    Path("rules.py").write_text(OWN_SETTING)
    Path("people.csv").write_text("position,wants\n1,A\n3,A\n")
    command = ["run", "people.csv", "-m", mechanism]
    assert remedy in " ".join(cli(*command, status=2).stderr.split())
    cli(*command, remedy, value)
