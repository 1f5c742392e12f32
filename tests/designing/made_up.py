"""Made-up models with int reports and no line or network, for hetloc and for the reference."""

import random
from dataclasses import dataclass, replace
from fractions import Fraction

import hetloc
from hetloc.designing.api import solve
from hetloc.designing.spec import Spec, Stage, Strategy
from tests.direct_encodings import Game

SAT_ALONE = Strategy(stages=frozenset({Stage.SAT}), run_sat=lambda work: work())


def design_by(strategy, layout, objective, require=(), shrink=True, **demands):
    if isinstance(layout, str):
        layout = hetloc.Line.parse(layout.replace("x", "0"))
    spec = Spec(objective=objective, require=require, strategy=strategy or Strategy(), **demands)
    return solve(layout, spec, shrink=shrink)


@dataclass(frozen=True)
class Costs:
    table: tuple
    reports: tuple
    facilities = ("F",)

    @property
    def agents(self):
        return tuple(f"seat {at}" for at in range(len(self.table)))

    def allowed_reports(self):
        return range(len(self.table[0]))

    def placements(self):
        return [(None,), *((at,) for at in range(1, len(self.table[0][0])))]

    def is_feasible(self, placement):
        return placement in self.placements()

    def amount(self, agent, placement):
        return self.table[agent][self.reports[agent]][placement[0] or 0]

    def cost(self, agent, placement):
        return self.amount(agent, placement)

    def with_reports(self, changes):
        return replace(self, reports=tuple(changes.get(*pair) for pair in enumerate(self.reports)))


class Utilities(Costs, hetloc.UtilityInstance):
    reports = ()  # the protocol's property would stand in the field's way
    utility = Costs.amount
    cost = hetloc.UtilityInstance.cost


class LeastExpectedUtility(hetloc.WelfareObjective):
    name = "least-expected-utility"

    def pieces(self, instance, placement):
        return [instance.utility(agent, placement) for agent in range(len(instance.agents))]

    def value(self, instance, placement):
        return min(self.pieces(instance, placement))

    def lottery_value(self, instance, lottery):
        agents = range(len(instance.agents))
        return min(-hetloc.agent_cost(instance, agent, lottery) for agent in agents)


OBJECTIVES = [
    ("social-cost", lambda amounts: [sum(amounts)], False),
    ("max-cost", lambda amounts: [max(amounts)], False),
    ("max-expected-cost", list, False),
    ("social-welfare", lambda amounts: [sum(amounts)], True),
    (LeastExpectedUtility(), list, True),
]


def made_up(seed):
    """A layout, an objective and axioms, and the same as a Game."""
    rng = random.Random(seed)
    objective, pieces, maximised = OBJECTIVES[seed % len(OBJECTIVES)]
    agents, reports = rng.choice([(2, 2), (2, 3), (3, 2), (3, 3)])
    width, amounts = (
        rng.randint(2, 5),
        rng.choice([(0, 1, 2), (1, 2, 5), (1, Fraction(3, 2), 4, 7)]),
    )
    table = tuple(
        tuple(tuple(rng.choices(amounts, k=width)) for _ in range(reports)) for _ in range(agents)
    )
    layout = (Utilities if maximised else Costs)(table, (0,) * agents)
    share = rng.choice([0, 0.1, 0.3])

    def allows(profile, placement):
        return random.Random(f"{seed}{profile}{placement}").random() >= share

    def amount(agent, report, placement):
        return table[agent][report][placement[0] or 0]

    axiom = hetloc.axiom("arbitrary")(lambda instance, p: allows(instance.reports, p))
    game = Game(agents, range(reports), layout.placements(), amount, pieces, maximised, allows)
    return layout, objective, [axiom] * bool(share), game


def table_of(certificate):
    return {profile: dict(lottery) for profile, lottery in certificate.rows()}
