from hetloc import (
    ANYWHERE,
    Instance,
    Mechanism,
    Placement,
    Territory,
    Truthful,
    hookimpl,
    list_placements,
    mechanism,
)
from hetloc_plugins.solvers.lexicographic import lexicographic_optimum


@mechanism(
    "serial-dictatorship",
    domain=ANYWHERE,
    source="the classical rule, applied to whole placements",
    guarantees=[Truthful(proof="see its description", checked_nodes=6)],
)
def serial_dictatorship(instance: Instance) -> Placement:
    """Each agent in turn, in node order, keeps only the placements that cost her least.

    The earliest placement left is chosen. Why it is truthful: what reaches an agent does not
    depend on her report, the outcome is always among it, and the truth gets her the cheapest.
    """
    if isinstance(instance, Territory) and instance.placement_count() > 500:
        return lexicographic_optimum(instance)
    left = list_placements(instance, 1_000_000)
    for agent in range(len(instance.agents)):
        if len(left) == 1:
            break
        costs = [instance.cost(agent, placement) for placement in left]
        least = min(costs)
        left = [placement for placement, cost in zip(left, costs, strict=True) if cost == least]
    return left[0]


@hookimpl
def hetloc_mechanisms() -> list[Mechanism]:
    return [serial_dictatorship]
