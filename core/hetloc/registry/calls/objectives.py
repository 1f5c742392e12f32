"""The checked way to call an objective."""

from collections.abc import Iterable

from hetloc.errors import InputError, NotApplicableError, TooLargeError, blaming
from hetloc.geometry.descriptions import Described
from hetloc.geometry.instances import unsupported
from hetloc.protocols.abilities import has_utilities, maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.features import features_text
from hetloc.protocols.values.lottery import Lottery, placement_text
from hetloc.protocols.values.plain import Number, exact
from hetloc.registry.cost_objective import CostObjective


def why_unfit(objective: Objective, instance: Instance) -> str | None:
    """Why an objective would give a meaningless number here, if it would."""
    if maximises(objective) != has_utilities(instance):
        needs, has = ("utilities", "costs") if maximises(objective) else ("costs", "utilities")
        return f"it is for agents with {needs}, and these have {has}"
    if missing := unsupported(objective, instance):
        return f"it does not support {features_text(missing, 'or')}"
    return None


def require_fit(objective: Objective, instance: Instance) -> None:
    if reason := why_unfit(objective, instance):
        raise NotApplicableError(f"the objective {objective.name} does not apply: {reason}")


def value_of(objective: Objective, instance: Instance, lottery: Lottery) -> Number:
    with blaming(f"objective {objective.name}", Described(instance)):
        return exact(objective.lottery_value(instance, lottery))


def optimum_of(objective: Objective, instance: Instance) -> Number:
    with blaming(f"objective {objective.name}", Described(instance)):
        optimum = objective.optimum(instance)
        if not instance.is_feasible(optimum.placement):
            raise InputError(f"its optimum {placement_text(optimum.placement)} is infeasible")
        if not isinstance(objective, CostObjective):
            attained = objective.value(instance, optimum.placement)
            if attained != optimum.value:
                raise InputError(f"its optimum is {optimum.value}, but has the value {attained}")
        return exact(optimum.value)


def without_optimum(objectives: Iterable[Objective], instance: Instance) -> dict[str, str]:
    """The names of those that cannot find an optimum there, each with the reason."""
    reasons = {}
    for objective in objectives:
        try:
            optimum_of(objective, instance)
        except TooLargeError as error:
            reasons[objective.name] = f"it has no way to find an optimum here: {error}"
    return reasons
