"""Applies code to every item of a sequence of any length, by applying it to one generic item.

The item's index is a variable, and so is each position that is read at it. A comparison of such
a variable with anything else holds up to some index and fails from there on, since positions are
sorted. So it cuts the sequence in two, and the code is run again for each part. What is left is a
few *runs* of items, on each of which the code takes one way.
"""

import math
import operator
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Generic, NoReturn, TypeVar

import z3
from attrs import define, evolve, field, frozen

from hetloc.proving import terms
from hetloc.proving.interpreter.branching import decide, explorer, is_certain
from hetloc.proving.interpreter.numbers import Symbol, greatest, is_exact, least, relation
from hetloc.proving.interpreter.objects import Outside
from hetloc.proving.interpreter.proxies import SCALARS, Value, read_only, type_of
from hetloc.proving.interpreter.refusals import NeedsAgents, Unsupported
from hetloc.proving.interpreter.rosters import Roster, Window
from hetloc.proving.interpreter.sequences import Series, repeated
from hetloc.proving.interpreter.sets import Members, in_any_order
from hetloc.proving.terms import Formula, Term

_Result = TypeVar("_Result", bound=Hashable)
_MOST_RUNS = 40
_RELATIONS = {
    z3.Z3_OP_LT: operator.lt,
    z3.Z3_OP_LE: operator.le,
    z3.Z3_OP_GT: operator.gt,
    z3.Z3_OP_GE: operator.ge,
    z3.Z3_OP_EQ: operator.eq,
    z3.Z3_OP_DISTINCT: operator.ne,
}


def refuse() -> NoReturn:
    raise NeedsAgents("goes through all the agents in a way that depends on each one of them")


def _simplified(number: Value) -> Value:
    """Equal questions should be asked in equal terms, so that they share their answer."""
    if not isinstance(number, Symbol):
        return number
    term = z3.simplify(number.term)
    if z3.is_int_value(term) and number.kind is int:
        return term.as_long()
    if z3.is_int_value(term) or z3.is_rational_value(term):
        return Fraction(term.as_string()) / number.scale
    return Symbol(term, number.kind, number.scale)


def _identity(value: Value) -> Hashable:
    """Equal for two immutable values only if nothing can tell them apart."""
    if isinstance(value, Symbol):
        return value.term.get_id(), value.kind, value.scale
    is_nan = type(value) is float and math.isnan(value)  # a list tells one nan from another
    if type(value) in SCALARS and not is_nan:
        return type(value).__name__, repr(value)
    is_report = type(value) is Members and all(type(each) is int for each in in_any_order(value))
    return id(value) if is_report or isinstance(value, Outside) else refuse()


@frozen
class Reading:
    """A roster's agent at ``step * index + shift``, for the generic index."""

    roster: Roster = field(eq=id)
    step: int
    shift: Value = field(eq=_identity)


@frozen
class Constant:
    value: Value = field(eq=_identity)


@frozen
class Linear:
    """``slope * x + offset``, where x is the position that is read or, with None, the index."""

    reading: Reading | None
    slope: int | Fraction
    offset: Value = field(eq=_identity)
    kind: type


Template = Constant | Linear | tuple["Template", ...]
"""A value as a function of the generic item."""


def leaves(template: Template) -> Iterator[Constant | Linear]:
    if isinstance(template, tuple):
        for part in template:
            yield from leaves(part)
    else:
        yield template


def readings_in(template: Template) -> set[Reading | None]:
    return {leaf.reading for leaf in leaves(template) if isinstance(leaf, Linear)}


def _filled(template: Template, sources: Mapping[Reading | None, Series], index: Value) -> Value:
    if isinstance(template, tuple):
        return tuple(_filled(part, sources, index) for part in template)
    if isinstance(template, Constant):
        return template.value
    number = sources[template.reading].item(index)
    return _simplified((number * template.slope + template.offset) * template.kind(1))


@define(eq=False)
class _Part:
    """The indices from ``start`` to ``stop``."""

    start: Value
    stop: Value
    is_ordered: bool
    """False if the sequence that is swept is a rearrangement of the one that was given."""
    answers: dict[Hashable, bool]
    """For each cut that was met, whether the part is before it."""


@frozen(eq=False)
class Run(Generic[_Result]):
    """The items of a part or, given ``kinds``, those of them with such reports."""

    result: _Result
    part: _Part
    reports: Reading | None = None
    kinds: frozenset[int] | None = None

    def _source(self, reading: Reading | None) -> Series:
        start, stop = self.part.start, self.part.stop
        length = _simplified(stop - start)
        if reading is None:
            return Series(tuple, length, lambda index: start + index, order=1)
        roster, nearest = reading.roster, start if reading.step > 0 else stop - 1
        first = _simplified(reading.step * nearest + reading.shift)
        if self.kinds is not None:
            last, first = (
                roster.among(end, self.kinds) for end in (_simplified(first + length), first)
            )
            roster, length = roster.only(self.kinds), _simplified(last - first)
        window = Window(roster, first, length, of_reports=False)
        return window if reading.step > 0 else window.backwards()

    @property
    def length(self) -> Value:
        return self._source(self.reports).length

    def series(self, template: Template) -> Series:
        """The template's value for each item."""
        sources = {reading: self._source(reading) for reading in readings_in(template)}
        if not sources:
            return repeated(_filled(template, {}, 0), self.length)
        if self.kinds is not None and sources.keys() != {self.reports}:
            refuse()
        source, order = next(iter(sources.values())), 0
        if isinstance(template, Linear):
            reading = template.reading
            if reading and template == Linear(reading, 1, 0, reading.roster.number_type):
                return source
            order = source.order if template.slope > 0 else -source.order
        return Series(tuple, source.length, partial(_filled, template, sources), order)


def are_in_order(runs: Sequence[Run[_Result]]) -> bool:
    """Whether the items of these runs, one run after another, are in the sequence's own order."""
    parts = {run.part for run in runs}
    return len(parts) == len(runs) and all(part.is_ordered for part in parts)


class _Sweep:
    def __init__(self, length: Value, is_ordered: bool) -> None:
        self._name = f"generic{len(explorer().sweeps)}"
        self.index = Symbol(terms.integer(f"{self._name}_index"))
        self._positions: dict[Reading, Symbol] = {}
        self._reports: Reading | None = None
        self._kind: int | None = None
        self._part = _Part(0, length, is_ordered, {})
        self._waiting = [self._part]
        self._cuts: list[Value] = []
        """Kept, so that no other term takes the identity of one."""

    def runs(self, body: Callable[[], _Result]) -> Iterator[Run[_Result]]:
        """For each part in turn, a run for each group of reports that are treated alike."""
        for _ in range(_MOST_RUNS):
            if not self._waiting:
                return
            self._part = self._waiting.pop()
            self._reports = self._kind = None
            yield from self._grouped(body)
        refuse()

    def _grouped(self, body: Callable[[], _Result]) -> list[Run[_Result]]:
        first, part = body(), self._part
        if self._reports is None or self._kind is None:
            return [Run(first, part)]
        groups = {first: {self._kind}}
        for kind in sorted(self._reports.roster.kinds - {self._kind}):
            self._kind = kind
            groups.setdefault(body(), set()).add(kind)
        if len(groups) == 1:
            return [Run(first, part)]
        return [
            Run(result, part, self._reports, frozenset(kinds)) for result, kinds in groups.items()
        ]

    def is_in(self, expression: z3.ExprRef) -> bool:
        variables = [each.term for each in (self.index, *self._positions.values())]
        return not terms.renamed(expression, [(each, each + 1) for each in variables]).eq(
            expression
        )

    def read(self, roster: Roster, index: Symbol, of_reports: bool) -> Value:
        reading, step, shift = self._linear(index.term)
        if reading is not None or step not in (1, -1) or not roster.is_sorted:
            refuse()
        reading = Reading(roster, int(step), _fixed(shift))
        if of_reports:
            if self._reports not in (None, reading) or not roster.kinds:
                refuse()
            self._reports = reading
            self._kind = min(roster.kinds) if self._kind is None else self._kind
            return roster.reports[self._kind]
        if reading not in self._positions:
            variable = terms.integer if roster.number_type is int else terms.real
            name = f"{self._name}_position{len(self._positions)}"
            self._positions[reading] = Symbol(variable(name))
        return self._positions[reading]

    def template(self, value: Value) -> Template:
        if type(value) is tuple:
            return tuple(map(self.template, value))
        if not isinstance(value, Symbol) or not self.is_in(value.term):
            _identity(value)
            return Constant(value)
        reading, slope, offset = self._linear(value.term)
        if value.scale != 1:
            slope, offset = Fraction(slope, value.scale), offset * Fraction(1, value.scale)
        offset = _simplified(offset)
        if type(offset) is Fraction and offset == 0:
            offset = 0
        return (
            Linear(reading, slope, offset, value.kind)
            if slope
            else Constant(offset * value.kind(1))
        )

    def _linear(self, term: Term) -> tuple[Reading | None, int | Fraction, Value]:
        """The term as a slope times one generic variable, plus an offset."""
        slopes: dict[Reading | None, int | Fraction] = {}
        offset = self._collect(term, 1, slopes)
        used = [(reading, slope) for reading, slope in slopes.items() if slope]
        if len(used) > 1:
            refuse()
        return (*(used[0] if used else (None, 0)), offset)

    def _collect(self, term: Term, factor: Value, slopes: dict[Reading | None, Value]) -> Value:
        """Adds ``factor * term`` to the slopes, and gives what is left of it."""
        if not self.is_in(term):
            return _simplified(Symbol(term)) * factor
        for reading, variable in [(None, self.index), *self._positions.items()]:
            if term.eq(variable.term):
                slopes[reading] = slopes.get(reading, 0) + factor
                return 0
        scaled: list[tuple[Term, Value]]
        match term.decl().kind(), term.children():
            case z3.Z3_OP_ADD | z3.Z3_OP_TO_REAL, parts:
                scaled = [(part, 1) for part in parts]
            case z3.Z3_OP_SUB, [first, *parts]:
                scaled = [(first, 1), *((part, -1) for part in parts)]
            case z3.Z3_OP_UMINUS, [part]:
                scaled = [(part, -1)]
            case z3.Z3_OP_ITE, [condition, if_true, if_false]:
                scaled = [(if_true if decide(condition) else if_false, 1)]
            case z3.Z3_OP_MUL, [one, other]:
                scaled = [(one, _plain(other)) if self.is_in(one) else (other, _plain(one))]
            case z3.Z3_OP_DIV, [part, divisor]:
                scaled = [(part, 1 / Fraction(_plain(divisor)))]
            case _:
                refuse()
        return sum(self._collect(part, factor * scale, slopes) for part, scale in scaled)

    def decide(self, formula: Formula) -> bool:
        """Whether the formula holds on the current part, which is cut if it may or may not."""
        match formula.decl().kind(), formula.children():
            case z3.Z3_OP_NOT, [part]:
                return not decide(part)
            case z3.Z3_OP_AND, parts:
                return all(map(decide, parts))
            case z3.Z3_OP_OR, parts:
                return any(map(decide, parts))
            case kind, [left, right] if kind in _RELATIONS and z3.is_arith(left):
                return self._compare(_RELATIONS[kind], *self._linear(left - right))
        refuse()

    def _compare(
        self,
        holds: Callable[[Value, Value], Value],
        reading: Reading | None,
        slope: Value,
        offset: Value,
    ) -> bool:
        """Whether ``holds(slope * x + offset, 0)``."""
        if not slope:
            return bool(holds(offset, 0))
        root = _fixed(offset * -slope if slope in (1, -1) else offset * Fraction(-1, slope))
        below, at, above = holds(-slope, 0), holds(0, 0), holds(slope, 0)
        if below != at and self._is_below(reading, root, inclusive=False):
            return bool(below)
        return bool(at if at == above or self._is_below(reading, root, inclusive=True) else above)

    def _is_below(self, reading: Reading | None, root: Value, inclusive: bool) -> bool:
        if reading is None:
            return self._is_before(math.floor(root) + 1 if inclusive else math.ceil(root))
        rank = reading.roster.rank(root, inclusive)
        if reading.step > 0:
            return self._is_before(rank - reading.shift)
        return not self._is_before(reading.shift - rank + 1)

    def _is_before(self, index: Value) -> bool:
        """Whether the generic index is less than this one. Parts are tried from left to right."""
        part, cut = self._part, _simplified(index)
        if (key := _identity(cut)) not in part.answers:
            if is_certain(relation(operator.le, cut, part.start)):
                part.answers[key] = False
            elif is_certain(relation(operator.ge, cut, part.stop)):
                part.answers[key] = True
            else:
                inside = least(greatest(cut, part.start), part.stop)
                self._waiting.append(
                    evolve(part, start=inside, answers=part.answers | {key: False})
                )
                part.stop, part.answers[key] = inside, True
            self._cuts.append(cut)
        return part.answers[key]


def _plain(term: Term) -> Value:
    number = _simplified(Symbol(term))
    return refuse() if isinstance(number, Symbol) else number


def _fixed(number: Value) -> Value:
    """The number, which must be the same for each item of every sweep that is under way."""
    number = _simplified(number)
    return refuse() if isinstance(number, Symbol) and explorer().sweep_in(number.term) else number


def template_of(value: Value) -> Template:
    """For the code that is being applied to a generic item."""
    sweep: Value = explorer().sweeps[-1]
    return sweep.template(value)  # type: ignore[no-any-return]


def sweep(series: Series, body: Callable[[Value], _Result]) -> list[Run[_Result]]:
    """The runs for which the body gives something.

    The body may change nothing. It gives None, or a result that holds its values as templates.
    """
    pieces, is_ordered = series.pieces()
    runs = [run for piece in pieces for run in _runs(piece, is_ordered, body)]
    return [run for run in runs if run.result is not None]


def _runs(piece: Series, is_ordered: bool, body: Callable[[Value], _Result]) -> list[Run[_Result]]:
    length = _fixed(piece.length)
    if is_certain(relation(operator.le, length, 0)):
        return []
    if piece.is_vast():
        refuse()
    current, known = _Sweep(length, is_ordered), len(explorer().facts)
    explorer().sweeps.append(current)
    try:
        with read_only():
            return list(current.runs(lambda: body(piece.item(current.index))))
    except Exception:
        # Whether Python gets as far as the item that raises is not worked out.
        raise NeedsAgents("may raise an error as it goes through the agents") from None
    finally:
        explorer().sweeps.pop()
        if any(current.is_in(terms.as_formula(fact)) for fact in explorer().facts[known:]):
            raise Unsupported("reads an agent whom the prover cannot name")


def is_numeric(template: Template) -> bool:
    return all(isinstance(leaf, Linear) or is_exact(leaf.value) for leaf in leaves(template))


def type_in(template: Template) -> Hashable:
    if isinstance(template, tuple):
        return tuple(map(type_in, template))
    return template.kind if isinstance(template, Linear) else type_of(template.value)
