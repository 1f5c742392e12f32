from hetloc import Feature, Instance, Mechanism, Placement, RatioBound, hookimpl, mechanism
from hetloc_plugins.objectives.max_cost import MAX_COST
from hetloc_plugins.solvers.bottleneck import first_max_optimum
from hetloc_plugins.solvers.model import COST_SETTINGS, WITH_COSTS


@mechanism(
    "optimal-max-cost",
    domain=WITH_COSTS,
    source="a baseline",
    guarantees=[
        RatioBound("max-cost", 1, proof="by definition", checked_nodes=6, features=Feature),
        *(
            RatioBound("max-cost", 1, proof="by definition", setting=setting, features=Feature)
            for setting in COST_SETTINGS
        ),
    ],
    supports=Feature,
)
def optimal_max_cost(instance: Instance) -> Placement:
    """The least maximum cost. Not truthful.

    Ties go to the earliest node for the first facility, then for the second, and so on.
    """
    return first_max_optimum(instance) or MAX_COST.optimum(instance).placement


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [optimal_max_cost]
