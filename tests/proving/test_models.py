"""Settings, objectives and exact ratios. Expected values are published, or derived here."""

from fractions import Fraction

import attrs
import pytest

import hetloc
from hetloc import Reach, prove
from tests.proving.support import BARE, function_rule

PRIVATE = "hetloc.real_line('private-positions', facilities=1)"


@pytest.mark.parametrize(
    ("name", "objective", "question", "bound"),
    [
        ("real-median", "social-cost", {}, "1"),
        ("lower-quartile", "social-cost", {}, "3"),
        ("real-leftmost", "social-cost", {}, "n - 1"),
        ("real-left-right-middle", "social-cost", {"agents": 5}, "5/2"),
        ("random-dictator", "social-cost", {"agents": 3}, "4/3"),
        ("two-ends-inward", "max-cost", {}, "5/3"),
        ("clamped-prediction", "max-cost", {}, "2"),
        ("clamped-prediction", "max-cost", {"consistency": True}, "1"),
        ("nearest-of-2-sites", "max-cost", {}, "3"),
        ("random-end", "social-welfare", {}, "3/2"),
        ("wanted-midpoints", "max-cost", {}, "3/2"),
        ("wanted-midpoints", "max-cost", {"setting": "farthest-wanted"}, "1"),
    ],
)
def test_the_published_ratios_are_found(name, objective, question, bound):
    [claim] = prove(name, ratios=[objective], **question).claims
    assert (claim.verdict, claim.bound, claim.tight) == ("proved", bound, True)
    assert claim.witness.ratio == claim.guarantee.limit(len(claim.witness.instance.agents))


def test_a_ratio_that_is_only_approached_has_a_witness_near_it():
    [claim] = prove("majority-end", ratios="social-welfare").claims
    assert (claim.bound, claim.reach, claim.to_json()["tight"]) == ("3", Reach.APPROACHED, False)
    assert Fraction(299, 100) < claim.witness.ratio < 3
    assert "approached" in str(claim)


@pytest.mark.parametrize(
    ("body", "reach"),
    [
        ("return 0", Reach.ATTAINED),
        # Two agents who are ever closer cost ever less to serve, and it stays 1 away.
        ("x = line.positions\nreturn x[0] if x[0] == x[-1] else x[0] - 1", Reach.APPROACHED),
    ],
)
def test_an_unbounded_ratio_is_a_finding(body, reach):
    [claim] = prove(function_rule(body, domain=PRIVATE), ratios="max-cost").claims
    assert (claim.verdict, claim.bound, claim.reach) == ("proved", "inf", reach)
    assert claim.to_json()["unbounded"]
    assert claim.witness.ratio > 100


def test_a_large_ratio_is_not_taken_for_an_unbounded_one():
    body = "x = line.positions\nreturn x[0] - 500 * (x[-1] - x[0])"
    assert prove(function_rule(body, domain=PRIVATE), ratios="max-cost").claims[0].bound == "1002"


def test_a_mechanism_that_fails_has_no_ratio():
    [claim] = prove(
        function_rule("return line.positions[1]", domain=PRIVATE), ratios="max-cost"
    ).claims
    assert (claim.verdict, claim.bound, len(claim.witness.instance.agents)) == ("violated", None, 1)


def test_consistency_needs_the_prediction_to_be_right_and_not_only_good():
    body = """
        x = line.positions
        return line.prediction if 2 * line.prediction == x[0] + x[-1] else x[0]
    """
    rule = function_rule(body, domain=PRIVATE[:-1] + ", prediction=True)")
    assert prove(rule, ratios="max-cost", consistency=True).claims[0].bound == "1"
    assert prove(rule, ratios="max-cost").claims[0].bound == "2"


def test_the_two_kinds_of_gain_differ():
    """The second agent is as far from either point, and her report alone picks between them."""
    body = """
        first, second = line.agents
        return second + (1 if F1 in line.reports[1] else -1), second
    """
    rule = function_rule(body, domain="hetloc.real_line(min_agents=2)")
    assert prove(rule, agents=2, coalition=2, gain="all")
    lie = prove(rule, agents=2, coalition=2, gain="some").claims[0].witness
    assert lie.honest_costs[1] == lie.lying_costs[1]


class Capped(hetloc.CostSetting):
    name = "capped"

    def cost(self, distances):
        return min(sum(distances.values()), 10)


def test_a_strangers_cost_is_read_from_its_code():
    # The truth brings each facility that she wants nearest, and a cap does not change that.
    assert prove("wanted-midpoints", check="truthful", setting=Capped())
    [claim] = prove("wanted-midpoints", ratios={"max-cost": 1}, setting=Capped()).claims
    assert (claim.verdict, claim.witness.instance.setting.name) == ("violated", "capped")


@attrs.frozen
class Urgent(hetloc.SettingInstance):
    """An agent reports how much she minds her distance to the one facility."""

    urgencies: tuple = attrs.field(
        default=attrs.Factory(lambda self: (1,) * len(self.ground.agents), takes_self=True)
    )

    @property
    def reports(self):
        return self.urgencies

    def allowed_reports(self):
        return (1, 3)

    def cost(self, agent, placement):
        return self.urgencies[agent] * abs(self.agents[agent] - placement[0])

    def with_reports(self, changes):
        told = tuple(changes.get(agent, own) for agent, own in enumerate(self.urgencies))
        return attrs.evolve(self, urgencies=told)


class Urgency(hetloc.Setting):
    name = "urgency"

    def __call__(self, base):
        return Urgent.on(self, base)


@pytest.mark.parametrize("real_line", [False, True])
def test_a_strangers_reports_are_read_from_its_code(real_line):
    model = {"setting": Urgency(), "facilities": 1, "real_line": real_line, "min_agents": 1}
    deaf = function_rule("return line.agents[0]", domain="hetloc.ANYWHERE")
    heeding = function_rule(
        "return line.agents[-1 if line.reports[-1] == 3 else 0]", domain="hetloc.ANYWHERE"
    )
    assert prove(deaf, **model)
    assert prove(heeding, **model).claims[0].witness.reported.reports[-1] == 3
    if real_line:
        # The worst is an urgent agent 1 away: 3 against 3/4, with the facility 1/4 from her.
        assert prove(deaf, ratios="max-cost", **model).claims[0].bound == "4"


@pytest.mark.parametrize("model", [{}, {"real_line": True, "line": (0, 1)}])
def test_a_facility_may_be_left_unbuilt(model):
    body = """
        end = line.ends[0]
        return (end, None) if len(line.wanting(0)) {} len(line.wanting(1)) else (None, end)
    """
    for test, verdict in ((">=", "proved"), ("<", "violated")):
        rule = function_rule(body.format(test), domain="hetloc.setting_domain('one-of-two')")
        assert prove(rule, **model).verdict == verdict


def test_positions_are_private_on_the_discrete_line_too():
    test = "lambda line: len(line.facilities) == 1"
    domain = f"hetloc.setting_domain('private-positions', 'one facility', {test})"
    median = function_rule("return statistics.median_low(line.positions)", domain=domain)
    truthful, ratio = prove(median, check="truthful", ratios="max-cost").claims
    assert (truthful.verdict, ratio.bound) == ("proved", "2")
    assert "discrete lines" in truthful.scope


def test_a_strangers_objective_is_read_from_its_code():
    def costs(instance, placement):
        return [instance.cost(agent, placement) for agent in range(len(instance.agents))]

    worst = hetloc.objective("worst")(lambda *given: max(costs(*given)))
    mixed = hetloc.objective("mixed")(lambda *given: max(costs(*given)) + sum(costs(*given)))
    assert prove("real-median", ratios=worst).claims[0].bound == "2"
    assert "agents=3" in prove("real-median", ratios={mixed: 2}).claims[0].reason
    # With two agents 1 apart it is 1 + 1, against 1/2 + 1 at the midpoint.
    assert prove("real-median", ratios={mixed: "4/3"}, agents=2)
    assert not prove("real-median", ratios={mixed: "1.33"}, agents=2)


def test_an_objective_with_no_optimum_of_its_own_is_refuted_on_the_real_line():
    def two_worst(instance, placement):
        return sum(sorted(instance.cost(agent, placement) for agent in range(3))[1:])

    objective = hetloc.objective("two-worst")(two_worst)
    [claim] = prove("real-leftmost", ratios={objective: "3/2"}, agents=3).claims
    # With agents at 0, 1 and 1 the leftmost costs 1 + 1, and the other point 1 + 0.
    assert claim.verdict == "violated"
    assert Fraction(3, 2) < claim.witness.ratio <= 2


def test_a_ratio_just_below_a_round_bound_is_not_said_to_approach_it():
    body = """
        x, end = line.positions, Fraction(999, 2000)
        return Lottery([((x[0],), end), ((x[-1],), end), (((x[0] + x[-1]) / 2,), 1 - 2 * end)])
    """
    [claim] = prove(function_rule(body, domain=PRIVATE), ratios="max-cost").claims
    assert (claim.bound, claim.tight) == ("1999/1000", True)


@pytest.mark.parametrize(
    ("pick", "bound", "verdict"),
    [
        ("statistics.median_low", "1", "proved"),
        ("max", "n-1", "proved"),
        # With one agent at 1 and the others at 0, it costs n - 1 against an optimum of 1.
        ("max", "n-3/2", "violated"),
    ],
)
def test_a_sum_over_two_facilities_on_the_real_line(pick, bound, verdict):
    body = f"return tuple({pick}(line.wanting(j) or [0]) for j in (F1, F2))"
    rule = function_rule(body, domain="hetloc.real_line()")
    question = {"ratios": {"social-cost": bound}, "min_agents": 2, "_checks": BARE}
    assert hetloc.prove(rule, **question).verdict == verdict
