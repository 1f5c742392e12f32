"""Runs a search for as long as the user allows, and remembers it for the next who asks."""

import time
from collections.abc import Callable

from attrs import define

from hetloc import Effort, OutOfReachError, OutOfTimeError, Placement, Territory, current_effort
from hetloc_plugins.solvers.clients import restated
from hetloc_plugins.solvers.goals import default_seconds, least_max, least_social
from hetloc_plugins.solvers.limits import NEEDS_TIME, GaveUpError, name_of
from hetloc_plugins.solvers.model import Model, Rule
from hetloc_plugins.solvers.search import Search, Solved
from hetloc_plugins.solvers.strategy import Strategy

_REMEMBERED = 2


@define
class _Stage:
    default_seconds: float
    grace_seconds: float
    spent: float = 0
    is_done: bool = False
    gave_up: str = ""
    """Why, if more time would not help."""

    def run(self, step: Callable[[Effort], None], status: Callable[[], str]) -> bool:
        if not self.is_done and not self.gave_up:
            outer, started = current_effort(), time.monotonic()
            allowed = outer.seconds_left(self.default_seconds - self.spent)
            grace = min(self.grace_seconds, self.default_seconds) - self.spent
            try:
                with outer.within(max(allowed, grace), status) as effort:
                    effort.report(status())
                    step(effort)
                self.is_done = True
            except GaveUpError as error:
                self.gave_up = str(error)
            except OutOfTimeError:
                self.spent += time.monotonic() - started
        return self.is_done


class _Solving:
    def __init__(self, model: Model, social: bool) -> None:
        problem, self.unit, self.placement = restated(model, weighted=social)
        self.name = name_of(social=social)
        start = least_social if social else least_max
        self.search: Search = start(problem) if len(problem.wants) else Solved(problem.earliest, 0)
        self.optimum = _Stage(default_seconds(problem), model.strategy.grace_seconds)
        self.ties = _Stage(default_seconds(problem), model.strategy.grace_seconds)

    def _status(self) -> str:
        gap = self.search.gap()
        state = f"the bound is {gap:.2%} below the best found" if gap else "breaking ties"
        return f"{self.name}: {state}"

    def obstacle(self, *, first: bool) -> str | None:
        """Search on, and say what stands in the way if that is not enough."""
        if not self.optimum.run(self.search.find_optimum, self._status):
            return f"the {self.name} is out of reach: {self.optimum.gave_up or NEEDS_TIME}"
        if first and not self.ties.run(self.search.break_ties, self._status):
            return (
                f"the {self.name} is known, but not the earliest placement "
                f"that has it: {self.ties.gave_up or NEEDS_TIME}"
            )
        if self.ties.is_done:
            self.search = Solved(self.search.best, self.search.value)  # lets the tables go
        return None


_recent: dict[tuple[bool, Rule, Territory, Strategy], _Solving] = {}


def forget() -> None:
    """Let go of the searches that are remembered, and of their tables."""
    _recent.clear()


def solve(model: Model, *, social: bool, first: bool) -> Placement:
    """An optimum, or with ``first`` the lexicographically first. May raise OutOfReachError."""
    key = social, model.rule, model.territory, model.strategy
    # It is taken out while in use, so that a search broken off by Ctrl-C is never taken up again.
    solving = _recent.pop(key, None) or _Solving(model, social)
    obstacle = solving.obstacle(first=first)
    placement, bound = solving.placement(solving.search.best), solving.search.bound * solving.unit
    _recent[key] = solving
    for forgotten in list(_recent)[:-_REMEMBERED]:
        _recent.pop(forgotten, None)
    if obstacle:
        raise OutOfReachError(obstacle, placement=placement, bound=bound)
    return placement
