"""The checked way to call an objective."""

from hetloc.documents.instances import Described
from hetloc.errors import InputError, blaming
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import CostObjective, Objective
from hetloc.values.lottery import Lottery, placement_text
from hetloc.values.plain import Number, exact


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
