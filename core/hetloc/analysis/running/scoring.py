"""Scores outcomes against the optimum or, where that is out of reach, against bounds on it."""

from collections.abc import Sequence

from hetloc.analysis.running.results import Score
from hetloc.errors import OutOfReachError, PluginError
from hetloc.protocols.abilities import maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Placement, exact
from hetloc.registry.calls.objectives import value_of


def best_found(plugin: str, stop: OutOfReachError, instance: Instance) -> Lottery:
    if not instance.is_feasible(stop.placement):
        raise PluginError(f"{plugin} failed: the best placement that it found is infeasible")
    return Lottery.certain(stop.placement)


def scores(
    objective: Objective,
    instance: Instance,
    lotteries: Sequence[Lottery],
    optimum: Number | None,
    between: tuple[Number, Number] | None = None,
) -> list[Score]:
    values = (value_of(objective, instance, lottery) for lottery in lotteries)
    is_maximised = maximises(objective)
    return [Score(v, optimum, optimum_between=between, maximised=is_maximised) for v in values]


def scores_between(
    objective: Objective, instance: Instance, lotteries: Sequence[Lottery], stop: OutOfReachError
) -> tuple[list[Score], Placement]:
    """The scores, and the best placement among the solver's and these."""
    seen = [best_found(objective.name, stop, instance), *(e for e in lotteries if len(e) == 1)]
    values = {each.placements[0]: value_of(objective, instance, each) for each in seen}
    best = (max if maximises(objective) else min)(values, key=values.__getitem__)
    bound, found = exact(stop.bound), values[best]
    low, high = (found, bound) if maximises(objective) else (bound, found)
    if low > high:
        raise PluginError(f"objective {objective.name} failed: a placement beats its bound")
    return scores(objective, instance, lotteries, None, (low, high)), best
