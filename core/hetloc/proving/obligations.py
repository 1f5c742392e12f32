"""The formulas whose unsatisfiability makes a proof, and how they are given to the solver."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeAlias

import z3
from attrs import define, field, frozen

from hetloc.analysis.shrinking import Case
from hetloc.proving import nonlinear, terms
from hetloc.proving.results import Counterexample
from hetloc.proving.session import Undecided, session
from hetloc.proving.terms import Formula, Model, Term, all_of, any_of

_MOST_FALSE_LEADS = 3
_STEPS_FOR_A_SMALLER_MODEL = 5_000_000
_STEPS_WITH_ROUNDING = 100_000_000


@frozen(eq=False)
class Obligations:
    """No case can hold together with the premises."""

    purpose: str
    premises: Sequence[Formula]
    cases: Sequence[Formula]
    case_of: Callable[[Model], Case | None]
    """The instance that a model describes; None if it would be too large to build."""
    at_once: bool = field(default=False, kw_only=True)
    """Whether the cases have so much in common that the solver had best take them together."""
    details: Sequence[Formula] = field(default=(), kw_only=True)
    """More premises. They slow the solver, so they are added only if the others are not enough."""
    factors: Sequence[Term] = field(default=(), kw_only=True)
    """If variables multiply, some factors that leave the rest simple once they are fixed."""


class Met(NamedTuple):
    """An obligation that is unsatisfiable."""

    purpose: str
    formulas: Sequence[Formula]


class Refutation(NamedTuple):
    """A counterexample, and the case on which the real mechanism gave it."""

    case: Case
    fault: Counterexample
    is_smallest: bool = False
    """Whether every smaller case was tried."""


Guess: TypeAlias = Callable[[], Refutation | None]
_Answer: TypeAlias = Met | Refutation | list[Model]


@define
class Discharged:
    """What became of some obligations."""

    met: list[Met] = field(factory=list)
    is_open: bool = False
    """Whether one of them is satisfiable, or was not decided."""
    refutation: Refutation | None = None


def discharge(
    batches: Iterable[Obligations],
    replay: Callable[[Case], Refutation | None],
    sizes: Sequence[Term] = (),
    guess: Guess = lambda: None,
) -> Discharged:
    """Stop at the first model that the real mechanism confirms, or after a few that it does not.

    :param sizes: what to minimise, in turn, to make a model's instance small.
    :param guess: asked as soon as the solver has a model. A lucky guess is far quicker than
        making that model small.
    """
    result, false_leads = Discharged(), 0
    for batch in batches:
        answers = _linear if is_linear([*batch.premises, any_of(batch.cases)]) else _nonlinear
        for answer in answers(batch, sizes, guess):
            if isinstance(answer, Refutation):
                return Discharged(result.met, is_open=True, refutation=answer)
            if isinstance(answer, Met):
                result.met.append(answer)
                continue
            result.is_open, false_leads = True, false_leads + 1
            cases = map(batch.case_of, answer)
            result.refutation = next(filter(None, map(replay, filter(None, cases))), None)
            if result.refutation or false_leads >= _MOST_FALSE_LEADS:
                return result
    return result


def is_linear(formulas: Iterable[Formula]) -> bool:
    return session().is_linear([all_of(formulas)])


def _linear(batch: Obligations, sizes: Sequence[Term], guess: Guess) -> Iterator[_Answer]:
    solver = session().solver(linear=not session().has_rounding)
    steps = _STEPS_WITH_ROUNDING if session().has_rounding else math.inf
    has_model = partial(session().is_satisfiable, solver, steps)
    solver.add(batch.premises)
    for taken in [batch.cases] if batch.at_once else [[case] for case in batch.cases]:
        solver.push()
        solver.add(any_of(taken))
        premises, is_open = batch.premises, has_model()
        if is_open and (found := guess()):
            yield found
        if is_open and batch.details:
            solver.add(batch.details)
            premises, is_open = [*premises, *batch.details], has_model()
        if is_open:
            yield _smallest_and_first(solver, sizes)
        else:
            yield from (Met(batch.purpose, [*premises, case]) for case in taken)
        solver.pop(solver.num_scopes())


def _nonlinear(batch: Obligations, sizes: Sequence[Term], guess: Guess) -> Iterator[_Answer]:
    for case in batch.cases:
        answer = nonlinear.solved([*batch.premises, *batch.details, case], batch.factors)
        if answer.unsatisfiable:
            yield Met(batch.purpose, answer.unsatisfiable)
        elif found := guess():
            yield found
        else:
            yield _smallest_and_first(answer.solver, sizes) if answer.solver else []


def _smallest_and_first(solver: z3.Solver, sizes: Sequence[Term]) -> list[Model]:
    """The first is kept, as a lemma may be too coarse for the smallest."""
    models = [solver.model()]
    with session().for_at_most(session().checks.seconds_to_shrink / 2):
        for size in sizes:
            _minimise(solver, size, models)
    return [models[-1], models[0]] if len(models) > 1 else models


def _minimise(solver: z3.Solver, size: Term, models: list[Model]) -> None:
    """Add ever smaller models to the list, and leave the solver bound to the least size."""
    low = 0
    while low < (high := int(terms.value_in(models[-1], size))):
        # Small instances are likelier, so the search doubles upwards before it halves.
        middle = min(2 * low + 1, (low + high) // 2)
        solver.push()
        solver.add(size <= middle)
        if (smaller := _soon_found(solver)) is not None:
            models.append(smaller)
        else:
            low = middle + 1
        solver.pop()
    solver.add(size <= high)


def _soon_found(solver: z3.Solver) -> Model | None:
    """To show that no model is so small can be as hard as a proof, and is not needed."""

    def model_from(each: z3.Solver) -> Model | None:
        return each.model() if session().is_satisfiable(each, _STEPS_FOR_A_SMALLER_MODEL) else None

    with suppress(Undecided):
        return model_from(solver)
    # The linear solver can get lost among whole numbers that have no bounds.
    with suppress(Undecided), session().assuming(*solver.assertions()) as other:
        return model_from(other)
    return None


def is_possible(*formulas: Formula, examples: Sequence[Model] = ()) -> bool:
    """The examples are tried before the solver is asked."""
    if any(terms.holds_in(example, all_of(formulas)) for example in examples):
        return True
    with session().assuming(*formulas) as solver:
        return session().is_satisfiable(solver)


def _optimised(goal: Term, facts: Sequence[Formula]) -> tuple[z3.Optimize, z3.AstVector] | None:
    """The optimiser, and the infimum as multiples of infinity, of 1 and of an infinitesimal."""
    optimiser = z3.Optimize(ctx=session().context)
    optimiser.add(*facts)
    handle = optimiser.minimize(goal)
    return (optimiser, handle.lower_values()) if session().is_satisfiable(optimiser) else None


def least(goal: Term, facts: Sequence[Formula]) -> Model | None:
    """A model in which the term is least; None if none was found."""
    if not is_linear(facts):
        return nonlinear.least(goal, facts)
    if (found := _optimised(goal, facts)) is None:
        return None
    model = found[0].model()
    return None if is_possible(*facts, goal < model.eval(goal, True)) else model


def infimum(goal: Term, facts: Sequence[Formula]) -> Fraction | float:
    """The greatest lower bound on a term, under linear facts."""
    if (found := _optimised(goal, facts)) is None:
        return math.inf
    infinite, finite, _ = (Fraction(part.as_string()) for part in found[1])
    return finite if infinite == 0 else math.copysign(math.inf, infinite)
