"""Tries one family of profiles after another, and keeps the best bound proved."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count, product
from typing import TypeAlias

import z3
from attrs import evolve, frozen

from hetloc.certificates.real_line.model import Model, Profile
from hetloc.certificates.real_line.proofs import FAR, Argument, Contradiction, WeightedSum
from hetloc.certificates.real_line.terms import Term, eventually, variable
from hetloc.certificates.real_line.verifier import free_bound
from hetloc.designing.real_line import families
from hetloc.designing.real_line.deterministic import Family
from hetloc.designing.real_line.randomized import improvement
from hetloc.designing.real_line.screening import GridScreen
from hetloc.errors import InputError, TooLargeError
from hetloc.runtime.deadline import current_effort
from hetloc.text import argument

_MAX_PUBLIC_PROFILES = 4096
_FEW_PROFILES = 81
_WORK_OF_A_PROFILE = 100_000
"""About what it costs to set up a profile, in the units of Z3's resource limit."""

_Attempt: TypeAlias = tuple[Model, tuple[Fraction, Argument] | None]


@frozen
class LowerBound:
    bound: Fraction
    model: Model
    proof: Argument


def _require_an_optimum(model: Model) -> None:
    if not model.is_welfare or model.ends or model.sites:
        return
    profile = (Term(),) * len(model.agents) if model.is_private else model.any_profile()
    slope, _ = eventually(model.value(profile, (variable(FAR),) * len(model.facilities)))
    if slope > 0:
        raise InputError(
            f"{model.objective.name} grows without end as facilities move away, so it has no "
            f"optimum on the whole line; give an interval, as with "
            f"{argument('ends', (0, 1), flag='--line 0:1')}"
        )


class Search:
    """An anytime search: :attr:`best` is always proved, so it can be stopped at any point."""

    def __init__(self, model: Model, *, randomized: bool, may_move_agents: bool) -> None:
        """:param may_move_agents: public positions are the search's to choose."""
        self._model, self._randomized, self._may_move_agents = model, randomized, may_move_agents
        if len(model.reports) ** len(model.agents) > _MAX_PUBLIC_PROFILES:
            raise TooLargeError(
                f"these agents have over {_MAX_PUBLIC_PROFILES:,} profiles of reports; "
                "ask about fewer agents or facilities"
            )
        _require_an_optimum(model)
        nothing = WeightedSum() if randomized else Contradiction()
        self.best = LowerBound(free_bound(model, randomized=randomized), model, nothing)
        self.families_tried = 0

    def improvements(
        self, goal: Fraction | None, max_families: float = math.inf
    ) -> Iterator[LowerBound]:
        """Each better bound, until the goal is reached or the families or the time run out."""
        attempts = self._with_lotteries() if self._randomized else self._without_lotteries(goal)
        while (goal is None or self.best.bound < goal) and self.families_tried < max_families:
            current_effort().check()
            if (attempt := next(attempts, None)) is None:
                return
            self.families_tried += 1
            model, found = attempt
            if found:
                self.best = LowerBound(found[0], model, found[1])
                yield self.best

    def _with_lotteries(self) -> Iterator[_Attempt]:
        context = z3.Context()
        for model, profiles in self._families():
            yield model, improvement(context, model, profiles, self.best.bound)

    def _without_lotteries(self, goal: Fraction | None) -> Iterator[_Attempt]:
        """A family on which Z3 gives up waits until as much work has gone into new ones."""
        context, waiting = z3.Context(), list[tuple[Model, Family]]()

        def attempt(model: Model, family: Family) -> _Attempt:
            found = family.improvement(self.best.bound, goal)
            if not family.is_settled:
                waiting.append((model, family))
                waiting.sort(key=lambda each: each[1].next_work * each[1].size)
            return model, found

        credit = 0
        for model, profiles in self._families():
            yield attempt(model, Family(context, model, profiles)) if profiles else (model, None)
            credit += len(profiles) * _WORK_OF_A_PROFILE
            while waiting and waiting[0][1].next_work <= credit:
                credit -= waiting[0][1].next_work
                yield attempt(*waiting.pop(0))
        while waiting:
            yield attempt(*waiting.pop(0))

    def _families(self) -> Iterator[tuple[Model, list[Profile]]]:
        if self._model.is_private:
            for profiles in families.growing(self._model, randomized=self._randomized):
                yield self._model, profiles
            return
        for model in self._layouts():
            everything = list(product(model.reports, repeat=len(model.agents)))
            is_screened = not self._randomized and len(everything) > 1  # or else no one can lie
            promising = GridScreen(model).families(self.best.bound) if is_screened else []
            yield from ((model, profiles) for profiles in promising)
            is_cheap = bool(promising) and len(everything) <= _FEW_PROFILES
            if self._randomized or is_cheap or not self._may_move_agents:
                yield model, everything
            elif not promising:
                yield model, []  # the layout counts as tried

    def _layouts(self) -> Iterator[Model]:
        given = self._model
        if not self._may_move_agents or len(given.agents) == 1:
            yield given
            return
        seen = set()
        for level in count(1):
            current_effort().check()
            for positions in families.layouts(given, level):
                if positions not in seen:
                    seen.add(positions)
                    yield given.on(evolve(given.layout, agents=positions))
