"""A setting and an objective become the formulas that their code means, or are refused."""

from fractions import Fraction
from itertools import product

import pytest
from attrs import evolve

import hetloc
from hetloc.proving import terms
from hetloc.proving.family import Family
from hetloc.proving.goals import Scope
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.objectives import Aggregate, structure_of
from hetloc.proving.obligations import is_possible
from tests.proving.rows import INTERVAL, PRIVATE, REAL, Formulas, Pins, in_session, random_rows
from tests.proving.support import executed

ONE = Scope(line=REAL, setting=PRIVATE, facilities=1, min_agents=1)
ONE_OF_TWO = Scope(line=INTERVAL, setting=hetloc.get_setting("one-of-two"))


@pytest.mark.parametrize(
    "scope",
    [Scope(facilities=3), Scope(line=INTERVAL, sites=2), Scope(setting=PRIVATE), ONE_OF_TWO],
    ids=["distinct", "sites", "shared", "unbuilt"],
)
@in_session
def test_a_placement_is_feasible_just_if_the_instance_says_so(scope):
    family = Family(scope)
    pins, shapes = Pins(family.crowd), set()
    for row in random_rows(scope, 3, most=3):
        instance, (first, *_, last) = row.instance(scope), row.points
        points = [first - 1, first, first + 2, last, last + 1, None][scope.facilities == 3 :]
        for placement in product(points, repeat=scope.facilities):
            given = tuple(at if at is None else family.line.as_point(at) for at in placement)
            is_feasible = Formulas(family.is_feasible(given)).allow(pins(row))
            assert is_feasible == instance.is_feasible(placement), (row, placement)
            shapes |= {tuple(at is None for at in placement)} if is_feasible else set()
    assert shapes <= {tuple(at is None for at in rival) for rival in family.rivals()}


SETTING = """
@attrs.frozen
class Odd(hetloc.SettingInstance):
    urgencies: tuple = attrs.field(
        default=attrs.Factory(lambda self: (1,) * len(self.ground.agents), takes_self=True)
    )
    changes: int = 0
    @property
    def reports(self):
        return tuple(self.urgencies)
    def allowed_reports(self):
        return {allowed}
    def cost(self, agent, placement):
        gap, n = abs(self.agents[agent] - placement[0]), len(self.agents)
        return {cost}
    def with_reports(self, changes):
        told = {kind}(changes.get(agent, own) for agent, own in enumerate(self.urgencies))
        return attrs.evolve(self, urgencies=told, changes={changes})
class Oddity(hetloc.Setting):
    name = "oddity"
    def __call__(self, base):
        return Odd.on(self, base)
rule = Oddity()
"""
USUAL = {
    "allowed": "(1, 3)",
    "cost": "self.urgencies[agent] * gap",
    "changes": "0",
    "kind": "tuple",
}


def cost_in_setting(agents=None, **parts):
    """What an agent with the second report pays for a facility that is 2 away."""
    setting = executed(SETTING.format_map(USUAL | parts))
    family = Family(Scope(line=REAL, setting=setting, facilities=1, agents=agents))
    return family.payoff(family.agent(0, 3), (family.line.as_point(2),))


@in_session
def test_a_cost_may_depend_on_the_report_and_on_the_number_of_agents():
    assert not is_possible(cost_in_setting() != 6)
    for agents, paid in ((1, 7), (2, 2)):
        assert not is_possible(cost_in_setting(cost="7 if n == 1 else gap", agents=agents) != paid)


@pytest.mark.parametrize(
    "change",
    [
        {"allowed": "(1, 3, 5) if len(self.agents) == 77 else (1, 3)"},
        {"cost": "gap + (agent == 0)"},
        {"cost": "gap + (agent == n - 1)"},
        {"cost": "gap - (n == 77)"},
        {"cost": "0.5 if n == 77 else gap"},
        {"cost": "gap if n < 77 else self.agents[0]"},
        {"changes": "1"},
        {"kind": "list"},
    ],
    ids=str,
)
@in_session
def test_a_setting_that_cannot_be_modelled_for_one_agent_is_refused(change):
    with pytest.raises(Unsupported):
        cost_in_setting(**change)


OBJECTIVE = """
class Odd(hetloc.Objective):
    name = "odd"
    def value(self, instance, placement):
        n, own = len(instance.agents), getattr(instance, "utility", instance.cost)
        costs = [own(agent, placement) for agent in range(n)]
        return {}
    {}
rule = Odd()
"""


def objective(value, more=""):
    return executed(OBJECTIVE.format(value, more))


@pytest.mark.parametrize(
    ("judge", "is_sum", "is_expected", "share"),
    [
        (objective("sum(costs) / 2"), True, False, Fraction(3, 2)),
        (objective("2 * max(costs)"), False, False, 6),
        (objective("-min(-cost for cost in costs)"), False, False, 3),
        (hetloc.CostObjective("odd", "max", term=lambda cost: cost + 1), False, False, 4),
        (hetloc.CostObjective("odd", "max", of_expected_costs=True), False, True, 3),
        (hetloc.CostObjective("odd", "sum", of_expected_costs=True), True, False, 3),
    ],
)
@in_session
def test_an_objective_is_a_sum_or_the_worst_of_its_shares(judge, is_sum, is_expected, share):
    family = Family(ONE)
    found = structure_of(family, judge)
    assert isinstance(found, Aggregate)
    assert (found.is_sum, found.of_expected_shares) == (is_sum, is_expected)
    paid = found.share(family.agent(1, 1), (family.line.as_point(4),))
    assert not is_possible(paid != terms.as_term(share))


@pytest.mark.parametrize(
    ("judge", "scope"),
    [
        *(
            (objective(value), ONE)
            for value in [
                "min(costs)",
                "sum(costs) + 1",
                "sum(costs[:-1])",
                "n * sum(costs)",
                "sum(costs) + max(costs)",
                "sum(costs) if n != 77 else max(costs)",
                "sum(costs) if n != 77 else 0",
                "sum(costs) * (1 + (n == 77 and placement[0] == instance.agents[0]))",
                "total if (total := sum(costs)) < 1000 else 3 * total",
                "sum(cost * (1 + (agent == 77)) for agent, cost in enumerate(costs))",
            ]
        ),
        (objective("max(costs, default=1)"), evolve(ONE, min_agents=0)),
        (objective("sum(costs)", "def lottery_value(self, instance, lottery): return 0"), ONE),
        (hetloc.CostObjective("odd", "sum", term=abs, of_expected_costs=True), ONE),
        *(
            (objective(value.format(at)), ONE_OF_TWO)
            for at in (0, 1)
            for value in [
                "max(costs, default=int(placement[{}] is None))",
                "sum(costs) if placement[{}] is None else max(costs, default=0)",
            ]
        ),
    ],
)
@in_session
def test_any_other_objective_is_refused_for_any_number_of_agents(judge, scope):
    with pytest.raises(Unsupported):
        structure_of(Family(scope), judge)


@in_session
def test_any_other_objective_is_followed_whole_for_a_fixed_number():
    family = Family(evolve(ONE, agents=2))
    value = structure_of(family, objective("3 * costs[0] + min(costs)"))((family.line.as_point(1),))
    pins = Pins(family.crowd)
    for row in random_rows(family.scope, 8):
        costs = [abs(position - 1) for position in row.positions]
        is_wrong = value != terms.as_term(3 * costs[0] + min(costs))
        assert not Formulas(*family.crowd.facts, pins.ties, is_wrong).allow(pins(row)), row
