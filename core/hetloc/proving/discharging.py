"""Gives obligations to the solver, and turns a model of one into a small counterexample."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import cast

import z3
from attrs import define, field

from hetloc.geometry.line import Line
from hetloc.proving.lines.base import SymbolicLine
from hetloc.proving.obligations import Obligations
from hetloc.proving.replaying import Goal
from hetloc.proving.results import Counterexample
from hetloc.proving.session import session
from hetloc.proving.terms import Formula, Model, Term, any_of, value_in

_SECONDS_TO_SHRINK = 2
_FEW_NODES = 3
_MOST_FALSE_LEADS = 20


@define
class Discharged:
    """What became of some obligations."""

    met: list[tuple[str, Sequence[Formula], Formula]] = field(factory=list)
    """The purpose, premises and case of each that is unsatisfiable."""
    unmet: list[str] = field(factory=list)
    """The purpose of each that is satisfiable."""
    counterexample: Counterexample | None = None
    nodes: int = 0
    """The length of its line."""


def discharge(
    goal: Goal,
    batches: Iterable[Obligations],
    line: SymbolicLine,
    on_progress: Callable[[int], None] = lambda cases: None,
) -> Discharged:
    result, cases = Discharged(), _cases(batches)
    for solver, batch, taken in cases:
        premises = batch.premises
        is_open = session().is_satisfiable(solver)
        if is_open and batch.details:
            premises = [*premises, *batch.details]
            solver.add(batch.details)
            is_open = session().is_satisfiable(solver)
        on_progress(len(taken))
        if not is_open:
            result.met += [(batch.purpose, premises, case) for case in taken]
            continue
        result.unmet.append(batch.purpose)
        _follow_up(goal, solver, batch, line, result)
        if result.counterexample or len(result.unmet) >= _MOST_FALSE_LEADS:
            break
    if result.counterexample:
        with session().for_at_most(_SECONDS_TO_SHRINK):
            while result.nodes > _FEW_NODES and (following := next(cases, None)):
                solver, batch, _ = following
                solver.add(*batch.details, line.nodes < result.nodes)
                if session().is_satisfiable(solver):
                    _follow_up(goal, solver, batch, line, result)
    return result


def _cases(
    batches: Iterable[Obligations],
) -> Iterator[tuple[z3.Solver, Obligations, Sequence[Formula]]]:
    """A solver that holds some cases at a time, with their premises."""
    for batch in batches:
        solver = session().solver()
        solver.add(batch.premises)
        for taken in [batch.cases] if batch.at_once else [[case] for case in batch.cases]:
            solver.push()
            solver.add(any_of(taken))
            yield solver, batch, taken
            solver.pop(solver.num_scopes())


def _follow_up(
    goal: Goal, solver: z3.Solver, batch: Obligations, line: SymbolicLine, result: Discharged
) -> None:
    """Replay the smallest model or, as a lemma may be too coarse for that one, the first."""
    models = [solver.model()]
    with session().for_at_most(_SECONDS_TO_SHRINK):
        for size in line.sizes():
            _minimise(solver, size, models)
    for model in (models[-1], models[0]):
        if (suspect := batch.suspect(model)) and (found := goal.confirmed(suspect)):
            result.counterexample = found
            result.nodes = len(cast("Line", found.instance).nodes)
            return


def _minimise(solver: z3.Solver, size: Term, models: list[Model]) -> None:
    """Add ever smaller models to the list, and leave the solver bound to the least size."""
    low = 0
    while low < (high := value_in(models[-1], size)):
        # Small instances are likelier, so the search doubles upwards before it halves.
        middle = min(2 * low + 1, (low + high) // 2)
        solver.push()
        solver.add(size <= middle)
        if session().is_satisfiable(solver):
            models.append(solver.model())
        else:
            low = middle + 1
        solver.pop()
    solver.add(size <= high)
