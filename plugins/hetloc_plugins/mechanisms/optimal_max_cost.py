from hetloc import ANYWHERE, Instance, Mechanism, Placement, RatioBound, hookimpl, mechanism
from hetloc_plugins.objectives.max_cost import MAX_COST
from hetloc_plugins.solvers.bottleneck import first_max_optimum


@mechanism(
    "optimal-max-cost",
    domain=ANYWHERE,
    source="a baseline",
    guarantees=[RatioBound("max-cost", 1, proof="by definition", checked_nodes=6)],
)
def optimal_max_cost(instance: Instance) -> Placement:
    """The least maximum cost. Not truthful.

    Ties go to the earliest node for the first facility, then for the second, and so on.
    """
    return first_max_optimum(instance) or MAX_COST.optimum(instance).placement


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [optimal_max_cost]
