from hetloc import Combine, CostObjective, Feature, Objective, hookimpl
from hetloc_plugins.solvers.bottleneck import max_optimum

MAX_COST = CostObjective(
    "max-cost",
    Combine.MAX,
    solver=max_optimum,
    supports=Feature,
    description="The largest cost of any agent; under a lottery, its expectation E[max].",
)


@hookimpl
def hetloc_objectives() -> list[Objective]:
    return [MAX_COST]
