from hetloc import Combine, CostObjective, Feature, Objective, hookimpl
from hetloc_plugins.solvers.social import social_optimum

SOCIAL_COST = CostObjective(
    "social-cost",
    Combine.SUM,
    solver=social_optimum,
    supports=Feature,
    description="The sum of the agents' weighted costs; under a lottery, its expectation.",
)


@hookimpl
def hetloc_objectives() -> list[Objective]:
    return [SOCIAL_COST]
