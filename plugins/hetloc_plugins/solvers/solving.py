"""Runs a search for as long as the user allows, and remembers it for the next who asks."""

from collections.abc import Callable

from attrs import define

from hetloc import Number, OutOfReachError, Placement, Territory, current_effort
from hetloc_plugins.solvers.clients import problem_of
from hetloc_plugins.solvers.clock import GRACE_SECONDS, Clock, GaveUpError, OutOfTimeError
from hetloc_plugins.solvers.goals import Goal, default_seconds
from hetloc_plugins.solvers.model import Model, Rule
from hetloc_plugins.solvers.search import Search, Solved

_REMEMBERED = 2


@define
class _Stage:
    default_seconds: float
    spent: float = 0
    is_done: bool = False
    obstacle: str = str(OutOfTimeError())
    is_hopeless: bool = False

    def run(self, step: Callable[[Clock], None], report: Callable[[], None], grace: float) -> bool:
        allowed = current_effort().seconds_left(self.default_seconds - self.spent)
        allowed = max(allowed, min(grace, self.default_seconds) - self.spent)
        if not self.is_done and not self.is_hopeless:
            clock = Clock(allowed, report)
            try:
                step(clock)
                self.is_done = True
            except GaveUpError as error:
                self.obstacle, self.is_hopeless = str(error), not isinstance(error, OutOfTimeError)
            self.spent += clock.seconds_spent()
        return self.is_done


class _Solving:
    def __init__(self, goal: Goal, model: Model) -> None:
        problem, unit = problem_of(model, weighted=goal.weighted)
        self.goal = goal
        self.unit: Number = unit
        self.search: Search = (
            goal.start(problem) if len(problem.wants) else Solved(problem.earliest, 0)
        )
        self.optimum = _Stage(default_seconds(problem))
        self.ties = _Stage(default_seconds(problem))

    def _report(self) -> None:
        gap = self.search.gap()
        state = f"the bound is {gap:.2%} below the best found" if gap else "breaking ties"
        current_effort().report(f"least {self.goal.name}: {state}")

    def obstacle(self, *, first: bool) -> str | None:
        """Search on, and say what stands in the way if that is not enough."""
        if not self.optimum.run(self.search.find_optimum, self._report, GRACE_SECONDS):
            return f"the least {self.goal.name} is out of reach: {self.optimum.obstacle}"
        if first and not self.ties.run(self.search.break_ties, self._report, GRACE_SECONDS / 2):
            return (
                f"the least {self.goal.name} is known, but not the earliest placement "
                f"that has it: {self.ties.obstacle}"
            )
        if self.ties.is_done:
            self.search = Solved(self.search.best, self.search.value)  # lets the tables go
        return None


_recent: dict[tuple[Goal, Rule, Territory], _Solving] = {}


def solve(goal: Goal, model: Model, *, first: bool) -> Placement:
    """An optimum, or with ``first`` the lexicographically first. May raise OutOfReachError."""
    key = goal, model.rule, model.territory
    # It is taken out while in use, so that a search broken off by Ctrl-C is never taken up again.
    solving = _recent.pop(key, None) or _Solving(goal, model)
    obstacle = solving.obstacle(first=first)
    placement, bound = model.placement(solving.search.best), solving.search.bound * solving.unit
    _recent[key] = solving
    for forgotten in list(_recent)[:-_REMEMBERED]:
        _recent.pop(forgotten, None)
    if obstacle:
        raise OutOfReachError(obstacle, placement=placement, bound=bound)
    return placement
