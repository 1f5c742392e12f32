"""Follows every path through a function, by running it again for each.

A run repeats the decisions of the one before, up to the last that has an untried option.
"""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar, copy_context
from fractions import Fraction
from typing import NamedTuple, Protocol, TypeVar

import z3
from attrs import define

from hetloc.proving.interpreter.footprints import Footprint
from hetloc.proving.interpreter.proxies import Value
from hetloc.proving.interpreter.refusals import NeedsAgents, Unsupported, note_stop, stops
from hetloc.proving.session import session
from hetloc.proving.terms import Formula, Model, Term, all_of, as_term, holds_in, negation, value_in

MAX_PATHS = 20_000
MAX_FORKS = 300
MAX_DECISIONS = 5_000
MAX_STEPS = 1_000_000
MAX_VALUES = 64
_STEPS_BETWEEN_LOOKS_AT_THE_CLOCK = 500
_BOUND_THE_LOOP = "Replace loops over the line's nodes by arithmetic on positions."

_Result = TypeVar("_Result")
_Answer = int | Fraction | None
_Option = tuple[_Answer, Formula | None]
_current: ContextVar["Explorer"] = ContextVar("explorer")


class Route(NamedTuple):
    conditions: list[Formula]
    """The side that was taken at each fork."""
    implied: list[Formula]
    """The outcomes of the comparisons that had no other side."""
    footprint: Footprint
    example: Model | None
    """An input that takes it, if the solver has given one on the way."""


class Sweep(Protocol):
    """Code that is being applied to a generic item of a sequence."""

    def is_in(self, expression: z3.ExprRef) -> bool:
        """Whether the expression depends on the item."""

    def decide(self, formula: Formula) -> bool:
        """Whether a formula about the item holds."""

    def read(self, roster: Value, index: Value, of_reports: bool) -> Value:
        """The position or the report at an index that depends on the item."""


@define
class _Decision:
    question: z3.ExprRef
    options: list[_Option]
    """Each answer that is left, with its condition if it has rivals. The first is being tried."""
    examples: list[Model]
    """Inputs that reach it."""
    facts_before: int = 0


class Explorer:
    def __init__(self, facts: Sequence[Formula], is_representable: Formula) -> None:
        """``facts`` hold on every path, and the runs may add to them."""
        self.is_representable = is_representable
        self.facts, self._facts_told = facts, 0
        self.sweeps: list[Sweep] = []
        self._trail: list[_Decision] = []
        self._examples: list[Model] = []
        """Inputs that take the trail. They show most branches to be possible without a search."""
        self.footprint = Footprint()
        self._position = self._steps = 0

    def paths(self, run: Callable[[], _Result]) -> Iterator[tuple[Route, _Result]]:
        """Each path's route and result. The routes partition the inputs."""
        with session().assuming() as self._solver:
            for _ in range(MAX_PATHS):
                result = copy_context().run(self._follow, run)
                yield self._route(), result
                if not self._backtrack():
                    return
        raise Unsupported(f"has over {MAX_PATHS:,} paths", "Try fewer agents, or fewer branches.")

    def _follow(self, run: Callable[[], _Result]) -> _Result:
        self._position = self._steps = 0
        self.footprint = Footprint()
        swallowed: list[BaseException] = []
        stops.set(swallowed)
        _current.set(self)
        result = run()
        if swallowed:
            raise swallowed[0]
        if self._position != len(self._trail):
            raise _unrepeatable()
        return result

    def _route(self) -> Route:
        route = Route([], [], self.footprint, next(iter(self._examples), None))
        for decision in self._trail:
            answer, condition = decision.options[0]
            if condition is not None:
                route.conditions.append(condition)
            elif isinstance(answer, bool):
                route.implied.append(decision.question if answer else negation(decision.question))
        return route

    def _backtrack(self) -> bool:
        while self._trail:
            decision = self._trail.pop()
            if decision.options.pop(0)[1] is not None:
                self._solver.pop()
                self._facts_told = decision.facts_before
            if decision.options:
                self._enter(decision)
                return True
        return False

    def _enter(self, decision: _Decision) -> None:
        self._trail.append(decision)
        if (condition := decision.options[0][1]) is not None:
            decision.facts_before = self._facts_told
            self._solver.push()
            self._examples = decision.examples
            self._assume(condition)

    def _assume(self, formula: Formula) -> None:
        self._solver.add(formula)
        self._examples = [each for each in self._examples if holds_in(each, formula)]

    def sweep_in(self, expression: z3.ExprRef) -> Sweep | None:
        return next((sweep for sweep in self.sweeps[::-1] if sweep.is_in(expression)), None)

    def _answer(self, question: z3.ExprRef, options: Callable[[], list[_Option]]) -> _Answer:
        if self.sweep_in(question):
            raise NeedsAgents("needs the exact value of each of any number of agents")
        if self._position == len(self._trail):
            if self._position >= MAX_DECISIONS or self._solver.num_scopes() > MAX_FORKS:
                raise Unsupported("branches too often on one path", _BOUND_THE_LOOP)
            if untold := self.facts[self._facts_told :]:
                self._assume(all_of(untold))
            self._facts_told = len(self.facts)
            try:
                self._enter(_Decision(question, options(), self._examples))
            except BaseException as stop:
                note_stop(stop)
                raise
        decision = self._trail[self._position]
        if not decision.question.eq(question):
            raise _unrepeatable()
        self._position += 1
        return decision.options[0][0]

    def _allows(self, formula: Formula) -> bool:
        if any(holds_in(each, formula) for each in self._examples):
            return True
        self._solver.push()
        try:
            self._solver.add(formula)
            if is_allowed := session().is_satisfiable(self._solver):
                self._examples.append(self._solver.model())
            return is_allowed
        finally:
            self._solver.pop()

    def decide(self, formula: Formula) -> bool:
        """Whether the formula holds on this path. If it may or may not, the path forks."""
        if sweep := self.sweep_in(formula):
            return sweep.decide(formula)

        def options() -> list[_Option]:
            if not self._allows(formula):
                return [(False, None)]
            if not self._allows(negation(formula)):
                return [(True, None)]
            return [(True, formula), (False, negation(formula))]

        return bool(self._answer(formula, options))

    def choose(self, term: Term) -> _Answer:
        """The term's value, with a fork for each that it can have; None if there are too many."""

        def options() -> list[_Option]:
            values = self._values(term)
            if len(values) > MAX_VALUES:
                return [(None, None)]
            return [(value, term == as_term(value)) for value in sorted(values)]

        return self._answer(term, options)

    def _values(self, term: Term) -> list[int | Fraction]:
        values: list[int | Fraction] = []
        self._solver.push()
        try:
            while len(values) <= MAX_VALUES and session().is_satisfiable(self._solver):
                values.append(value_in(self._solver.model(), term))
                self._solver.add(term != as_term(values[-1]))
        finally:
            self._solver.pop()
        return values

    def is_certain(self, formula: Formula) -> bool:
        """Whether the formula holds wherever this path is taken. The path does not fork."""
        if self.sweep_in(formula):
            return False
        doubt = negation(formula)
        return self._answer(formula, lambda: [(0 if self._allows(doubt) else True, None)]) is True

    def can_really(self, formula: Formula) -> bool:
        """Whether the formula can hold on this path, on an instance that hetloc can run."""
        question = all_of([formula, self.is_representable])
        return bool(self._answer(question, lambda: [(int(self._allows(question)), None)]))

    def step(self) -> None:
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_LOOKS_AT_THE_CLOCK == 0:
            session().check_clock()
            if self._steps > MAX_STEPS:
                raise Unsupported(f"runs for over {MAX_STEPS:,} steps", "Check that its loops end.")


def _unrepeatable() -> Unsupported:
    return Unsupported("took another path when it was run again")


def explorer() -> Explorer:
    return _current.get()


def is_certain(formula: Formula) -> bool:
    return formula if isinstance(formula, bool) else explorer().is_certain(formula)


def decide(formula: Formula) -> bool:
    return formula if isinstance(formula, bool) else explorer().decide(formula)
