"""Runs a for statement over any number of agents at once, if its rounds are independent.

A round may count, append to a new list, keep a least or a greatest value, set a variable or leave
the loop. It may not read what an earlier round wrote.
"""

import ast
import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from attrs import frozen

from hetloc.proving.interpreter.aggregates import extreme, total
from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.expressions import assign, evaluate
from hetloc.proving.interpreter.frames import Deferred, Frame, bound_names, own_nodes
from hetloc.proving.interpreter.numbers import is_exact
from hetloc.proving.interpreter.objects import Outside
from hetloc.proving.interpreter.proxies import Value, era, type_of
from hetloc.proving.interpreter.refusals import NeedsAgents, attempted
from hetloc.proving.interpreter.sequences import Series, extended, joined
from hetloc.proving.interpreter.streams import peeked, spend
from hetloc.proving.interpreter.sweeps import (
    Constant,
    Run,
    Template,
    are_in_order,
    readings_in,
    refuse,
    sweep,
    template_of,
    type_in,
)

_RECORDS = {ast.Lt: "min", ast.LtE: "last min", ast.Gt: "max", ast.GtE: "last max"}
"""What ``if x < best: best = x`` and its kin keep. The last of equals may be of another type."""
_Change = tuple[str, str, Template | None]
"""A variable, how a round changes it, and by what; None if that cannot be said."""


@frozen(eq=False)
class Exit:
    """A return, a break or a continue statement on its way out."""

    kind: type[ast.stmt]
    value: Value = None

    @property
    def ends_loop(self) -> bool:
        return self.kind is not ast.Continue

    @property
    def beyond_loop(self) -> "Exit | None":
        return self if self.kind is ast.Return else None


@frozen
class _Round:
    changes: tuple[_Change, ...]
    ending: type[ast.stmt] | None
    returned: Template


@frozen(eq=False)
class _Carried:
    """What this round has done to a variable, whose value from earlier rounds is unknown."""

    name: str
    how: str = ""
    operand: Value = None

    def __call__(self) -> Value:
        raise NeedsAgents(f"reads {self.name}, which changes for each of any number of agents")


def _carried(frame: Frame, node: ast.expr) -> _Carried | None:
    held = frame.variables.get(node.id) if isinstance(node, ast.Name) else None
    return held.value if type(held) is Deferred and type(held.value) is _Carried else None


class _Step(NamedTuple):
    """A statement that combines a variable's value with an operand."""

    variable: list[ast.expr]
    """Each place at which the statement names it."""
    how: str
    operand: ast.expr


def _step(frame: Frame, node: ast.stmt) -> _Step | None:
    match node:
        case ast.AugAssign(target, ast.Add() | ast.Sub() as sign, operand):
            return _Step([target], type(sign).__name__, operand)
        case ast.Assign([target], ast.BinOp(read, ast.Add() | ast.Sub() as sign, operand)):
            return _Step([target, read], type(sign).__name__, operand)
        case ast.Expr(ast.Call(ast.Attribute(target, "append"), [operand], [])):
            return _Step([target], "append", operand)
        case ast.Assign([target], ast.Call(ast.Name() as function, [one, other], [])):
            callee = evaluate(frame, function)
            if isinstance(callee, Outside) and (callee.real is min or callee.real is max):
                if _carried(frame, other):
                    return _Step([target, other], f"last {callee.real.__name__}", one)
                return _Step([target, one], callee.real.__name__, other)
        case ast.If(
            ast.Compare(ast.Name() as new, [sign], [read]), [ast.Assign([target], kept)], []
        ):
            if type(sign) in _RECORDS and ast.dump(new) == ast.dump(kept):
                explorer().footprint.add(frame.function.origin.__code__, kept)
                return _Step([target, read], _RECORDS[type(sign)], new)
    return None


def accumulates(frame: Frame, node: ast.stmt) -> bool:
    """If the statement adds to what earlier rounds left in a variable, note that, and say so."""
    step = _step(frame, node) if frame.carried else None
    carried = step and _carried(frame, step.variable[0])
    if not (step and carried and all(_carried(frame, each) is carried for each in step.variable)):
        return False
    value = evaluate(frame, step.operand)
    if carried.how or _carried(frame, step.variable[0]) is not carried:
        refuse()
    for each in step.variable:
        explorer().footprint.add(frame.function.origin.__code__, each)
    frame.variables[carried.name] = Deferred(_Carried(carried.name, step.how, value))
    return True


def run_at_once(
    frame: Frame, loop: ast.For, source: Value, body: Callable[[], Exit | None]
) -> tuple[bool, Exit | None]:
    """Whether the loop was run in this way, and if so how it ended."""
    names = bound_names([loop.target, *loop.body]) | _appended(frame, loop)
    if era() or not names <= frame.layout.local:
        return False, None

    def swept() -> list[Run[_Round]] | None:
        if (series := peeked(source)) is None:
            return None
        return sweep(series, partial(_round, frame, loop, names, body))

    may_stop = any(isinstance(node, ast.Break | ast.Return) for node in own_nodes(loop.body))
    if (runs := attempted(swept) if may_stop else swept()) is None:
        return False, None
    spend(source)
    exits = [run for run in runs if run.result.ending]
    if exits and not are_in_order(runs):
        if sum(run.length for run in exits) > 0:
            return True, _leave_at_any(frame, exits, runs)
        runs = [run for run in runs if not run.result.ending]
    taken, ending = [], None
    for run in runs:
        if run.result.ending is None:
            taken.append((run, run.length))
        elif run.length > 0:
            taken.append((run, 1))
            ending = Exit(run.result.ending, run.series(run.result.returned).item(0))
            break
    for name in sorted(names):
        _apply(frame, name, taken)
    return True, ending


def _leave_at_any(frame: Frame, exits: list[Run[_Round]], runs: list[Run[_Round]]) -> Exit:
    """Which agent ends the loop is unknown, so only what all who might have in common is known."""
    first = exits[0].result
    endings = {(run.result.ending, run.result.returned) for run in exits}
    if first.ending is None or len(endings) > 1 or readings_in(first.returned):
        refuse()
    for run in runs:
        for name, _, _ in run.result.changes:
            frame.store(name, Deferred(refuse))
    for change in first.changes:
        name, how, template = change
        is_common = how == "set" and all(change in run.result.changes for run in exits)
        if is_common and isinstance(template, Constant):
            frame.store(name, template.value)
    return Exit(first.ending, exits[0].series(first.returned).item(0))


def _appended(frame: Frame, loop: ast.For) -> set[str]:
    calls = (n for n in own_nodes(loop.body) if isinstance(n, ast.Attribute) and n.attr == "append")
    names = frame.unshared & {call.value.id for call in calls if isinstance(call.value, ast.Name)}
    return {name for name in names if type_of(frame.variables[name]) is list}


def _round(
    frame: Frame, loop: ast.For, names: frozenset[str], body: Callable[[], Exit | None], item: Value
) -> _Round:
    variables, unshared = frame.variables, frame.unshared & names
    frame.variables = variables | {name: Deferred(_Carried(name)) for name in names}
    frame.carried = names
    try:
        assign(frame, loop.target, item)
        ending = body()
        changes = [_change(name, frame.variables) for name in sorted(names)]
    finally:
        frame.variables, frame.carried = variables, frozenset()
        frame.unshared |= unshared
    kind = ending.kind if ending and ending.ends_loop else None
    return _Round(tuple(filter(None, changes)), kind, template_of(ending and ending.value))


def _change(name: str, variables: dict[str, Value]) -> _Change | None:
    if name not in variables:
        return name, "set", None
    held = variables[name]
    if type(held) is not Deferred:
        return name, "set", attempted(lambda: template_of(held))
    carried: Value = held.value
    return (name, carried.how, template_of(carried.operand)) if carried.how else None


def _apply(frame: Frame, name: str, taken: Sequence[tuple[Run[_Round], Value]]) -> None:
    changes = [
        (run, length, how, template)
        for run, length in taken
        for changed, how, template in run.result.changes
        if changed == name
    ]
    hows = {how for _, _, how, _ in changes}

    def operands(*wanted: str) -> Series:
        parts = [
            run.series(refuse() if template is None else template).part(0, length)
            for run, length, how, template in changes
            if how in wanted
        ]
        return joined(parts, are_in_order([run for run, *_ in changes]))

    def last() -> Value:
        match list({template for *_, template in changes}):
            case [Constant(value)]:  # a flag, for which the order does not matter
                return value
        return operands("set")[-1]

    if hows == {"set"}:
        earlier = frame.snapshot(name)
        frame.store(
            name, Deferred(lambda: last() if sum(each[1] for each in changes) else earlier())
        )
    elif hows == {"append"} and name in frame.unshared:
        frame.store(name, extended(frame.load(name), operands("append")))
    elif len(hows) == 1 and hows <= {*_RECORDS.values()}:
        [how], values = hows, operands(*hows)
        if len({type_in(template or ()) for *_, template in changes}) > 1:
            refuse()
        best = partial(extreme, min if how.endswith("min") else max, None)
        if values:
            rivals = [frame.load(name), best(values)]
            if not all(is_exact(each) or each in (-math.inf, math.inf) for each in rivals):
                refuse()
            frame.store(name, best(rivals[::-1] if how.startswith("last") else rivals))
    elif hows and hows <= {"Add", "Sub"} and is_exact(start := frame.load(name)):
        frame.store(name, total(None, operands("Add"), start) - total(None, operands("Sub")))
    elif hows:
        refuse()
