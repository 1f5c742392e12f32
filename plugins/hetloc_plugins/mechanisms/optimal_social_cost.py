from hetloc import ANYWHERE, Instance, Mechanism, Placement, RatioBound, hookimpl, mechanism
from hetloc_plugins.objectives.social_cost import SOCIAL_COST
from hetloc_plugins.solvers.social import first_social_optimum


@mechanism(
    "optimal-social-cost",
    domain=ANYWHERE,
    source="a baseline",
    guarantees=[RatioBound("social-cost", 1, proof="by definition", checked_nodes=6)],
)
def optimal_social_cost(instance: Instance) -> Placement:
    """The least social cost. Not truthful.

    Ties go to the earliest node for the first facility, then for the second, and so on.
    """
    return first_social_optimum(instance) or SOCIAL_COST.optimum(instance).placement


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [optimal_social_cost]
