from hetloc import Combine, CostObjective, Objective, hookimpl
from hetloc_plugins.solvers.social import social_optimum

SOCIAL_COST = CostObjective(
    "social-cost",
    Combine.SUM,
    solver=social_optimum,
    description="The sum of the agents' costs; under a lottery, its expectation.",
)


@hookimpl
def hetloc_objectives() -> list[Objective]:
    return [SOCIAL_COST]
