"""The least maximum cost: chooses the method."""

from typing import TYPE_CHECKING

from hetloc import Instance, Placement
from hetloc_plugins.solvers.minimax.two_on_a_line import least_max_on_a_line
from hetloc_plugins.solvers.model import Rule, model_of
from hetloc_plugins.solvers.search import Search
from hetloc_plugins.solvers.solving import Goal, is_quicker_to_enumerate, solve

if TYPE_CHECKING:
    from hetloc_plugins.solvers.problem import Problem

_MOST_CHOICES = 50_000
"""Under the sum rule, facilities times sites past which an exact search is seldom worth a try."""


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
    return None if is_quicker_to_enumerate(model) else solve(_LEAST_MAX, model, first=first)


def _start(problem: "Problem") -> Search:
    from hetloc_plugins.solvers.minimax.line_center import line_center
    from hetloc_plugins.solvers.minimax.radius import RadiusSearch

    if problem.rule is Rule.NEAREST and problem.homes is not None and problem.wants.all():
        return line_center(problem)
    if problem.rule is Rule.SUM and problem.is_long_line:
        from hetloc_plugins.solvers.minimax.long_line import LongLineSearch

        return LongLineSearch(problem)
    return RadiusSearch(problem)


def _default_seconds(problem: "Problem") -> float:
    if problem.rule is not Rule.SUM:
        return 30
    is_wide = problem.facility_count * problem.site_count > _MOST_CHOICES
    return 0 if is_wide and problem.facility_count > 3 and not problem.is_long_line else 15


_LEAST_MAX = Goal("max cost", weighted=False, start=_start, default_seconds=_default_seconds)
