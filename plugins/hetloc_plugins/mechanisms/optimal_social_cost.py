from hetloc import Feature, Instance, Mechanism, Placement, RatioBound, hookimpl, mechanism
from hetloc_plugins.objectives.social_cost import SOCIAL_COST
from hetloc_plugins.solvers.model import COST_SETTINGS, WITH_COSTS
from hetloc_plugins.solvers.social import first_social_optimum


@mechanism(
    "optimal-social-cost",
    domain=WITH_COSTS,
    source="a baseline",
    guarantees=[
        RatioBound("social-cost", 1, proof="by definition", checked_nodes=6, features=Feature),
        *(
            RatioBound("social-cost", 1, proof="by definition", setting=setting, features=Feature)
            for setting in COST_SETTINGS
        ),
    ],
    supports=Feature,
)
def optimal_social_cost(instance: Instance) -> Placement:
    """The least social cost. Not truthful.

    Ties go to the earliest node for the first facility, then for the second, and so on.
    """
    return first_social_optimum(instance) or SOCIAL_COST.optimum(instance).placement


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [optimal_social_cost]
