"""The least maximum cost: chooses the method."""

from hetloc import Instance, Placement
from hetloc_plugins.solvers.minimax.two_on_a_line import least_max_on_a_line
from hetloc_plugins.solvers.model import Rule, model_of


def max_optimum(instance: Instance) -> Placement | None:
    return _solve(instance, first=False)


def first_max_optimum(instance: Instance) -> Placement | None:
    return _solve(instance, first=True)


def _solve(instance: Instance, *, first: bool) -> Placement | None:
    model = model_of(instance)
    if model is None:
        return None
    line = model.open_line
    if line and len(line.facilities) <= (2 if model.rule is Rule.SUM else 1):
        return model.placement([node - line.first for node in least_max_on_a_line(line)])
    if model.is_quicker_to_enumerate():
        return None
    from hetloc_plugins.solvers import goals, solving

    return solving.solve(goals.LEAST_MAX, model, first=first)
