import hetloc

SQUARED_COST = hetloc.CostObjective(
    "squared-cost",
    hetloc.Combine.SUM,
    term=lambda cost: cost * cost,
    description="The sum of the squares of the agents' costs.",
)


@hetloc.hookimpl
def hetloc_objectives() -> list[hetloc.Objective]:
    return [SQUARED_COST]
