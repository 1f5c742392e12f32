"""Runs the body of a function."""

import __future__

import ast
import importlib
import sys
from collections.abc import Generator, Sequence
from functools import partial
from itertools import repeat

from hetloc.proving.interpreter.attributes import get_attribute, set_attribute
from hetloc.proving.interpreter.classes import is_instance
from hetloc.proving.interpreter.expressions import (
    assign,
    defined,
    evaluate,
    located,
    operated,
    subscripted,
    unpacked,
)
from hetloc.proving.interpreter.frames import Frame, own_nodes
from hetloc.proving.interpreter.library import length
from hetloc.proving.interpreter.loops import Exit, accumulates, run_at_once
from hetloc.proving.interpreter.objects import Object, Outside
from hetloc.proving.interpreter.proxies import Value, is_same, known_type
from hetloc.proving.interpreter.refusals import is_faithful, mark, unmodelled
from hetloc.proving.interpreter.streams import Stream
from hetloc.text import with_article

_MATCH_THEMSELVES = (bool, dict, float, frozenset, int, list, set, str, tuple)
_SEQUENCE_FLAG = 1 << 5
_NAMES = {ast.With: "a with statement", ast.ClassDef: "a class statement inside a function"}


def result_of(frame: Frame) -> Value:
    definition = frame.function.definition
    if isinstance(definition, ast.Lambda):
        if frame.layout.is_generator:
            raise unmodelled("yield in a lambda")
        return evaluate(frame, definition.body)
    if isinstance(definition, ast.AsyncFunctionDef):
        raise unmodelled("an async function")
    if frame.layout.is_generator:
        # Its handlers would also run when the garbage collector closes it.
        if any(isinstance(node, ast.Try) for node in own_nodes(definition.body)):
            raise unmodelled("a generator with a try statement")
        return Stream(_generator(frame, definition.body))
    ending = _run(frame, definition.body)
    return ending and ending.value


def _run(frame: Frame, statements: Sequence[ast.stmt]) -> Exit | None:
    for statement in statements:
        if ending := located(_execute, frame, statement):
            return ending
    return None


def _execute(frame: Frame, node: ast.stmt) -> Exit | None:
    if accumulates(frame, node):
        return None
    match node:
        case ast.Return(value):
            return Exit(ast.Return, value and evaluate(frame, value))
        case ast.Break() | ast.Continue():
            return Exit(type(node))
        case ast.If(test, body, otherwise):
            return _run(frame, body if evaluate(frame, test) else otherwise)
        case ast.While(test, body, otherwise):
            while evaluate(frame, test):
                if (ending := _run(frame, body)) and ending.ends_loop:
                    return ending.beyond_loop
            return _run(frame, otherwise)
        case ast.For():
            return _loop(frame, node)
        case ast.Try():
            return _try(frame, node)
        case ast.Match():
            return _run(frame, _chosen_case(frame, node))
    _execute_simple(frame, node)
    return None


def _execute_simple(frame: Frame, node: ast.stmt) -> None:
    match node:
        case ast.Expr(source):
            evaluate(frame, source)
        case ast.Assign(targets, source):
            _assign(frame, targets, source)
        case ast.AnnAssign(target, _, source, is_simple) if source or is_simple:
            if source:
                _assign(frame, [target], source)
        case ast.AugAssign():
            _assign_in_place(frame, node)
        case ast.Delete(targets):
            for each in targets:
                _delete(frame, each)
        case ast.Assert(test, message):
            if __debug__ and not evaluate(frame, test):
                _raise(AssertionError(*[evaluate(frame, message)] if message else []))
        case ast.Raise(error, cause):
            causes = [evaluate(frame, each) for each in (error, cause) if each]
            _raise(*causes or [frame.handling], is_new=bool(error))
        case ast.FunctionDef() if not getattr(node, "type_params", None):
            _define(frame, node)
        case ast.Import() | ast.ImportFrom():
            _import(frame, node)
        case ast.Pass() | ast.Global() | ast.Nonlocal():
            pass
        case _:
            kind = type(node)
            raise unmodelled(_NAMES.get(kind, f"a statement of the kind {kind.__name__}"))


def _assign(frame: Frame, targets: Sequence[ast.expr], source: ast.expr) -> None:
    value = evaluate(frame, source)
    for target in targets:
        assign(frame, target, value)
    match targets, source:
        case [ast.Tuple(names)], ast.Tuple(sources) if len(names) == len(sources):
            pairs = list(zip(names, sources, strict=True))
        case _:
            pairs = [(targets[0], source)] * (len(targets) == 1)
    new = [n.id for n, s in pairs if isinstance(n, ast.Name) and isinstance(s, ast.List)]
    if len(new) == len(pairs) or all(isinstance(s, ast.List | ast.Constant) for _, s in pairs):
        frame.unshared |= frame.layout.local.intersection(new) - frame.carried


def _assign_in_place(frame: Frame, node: ast.AugAssign) -> None:
    def updated(value: Value) -> Value:
        return operated(node.op, value, evaluate(frame, node.value), in_place=True)

    match node.target:
        case ast.Name(name):
            frame.store(name, updated(evaluate(frame, node.target)))
        case ast.Attribute(source, name):
            owner = evaluate(frame, source)
            set_attribute(owner, name, updated(get_attribute(frame.machine, owner, name)))
        case ast.Subscript():
            container, key = subscripted(frame, node.target)
            container[key] = updated(container[key])


def _delete(frame: Frame, target: ast.expr) -> None:
    if isinstance(target, ast.Name):
        frame.delete(target.id)
    elif isinstance(target, ast.Subscript):
        container, key = subscripted(frame, target)
        del container[key]
    else:
        raise unmodelled("this form of del")


def _define(frame: Frame, node: ast.FunctionDef) -> None:
    decorators = [evaluate(frame, decorator) for decorator in node.decorator_list]
    function: Value = defined(frame, node)
    is_lazy = frame.function.origin.__code__.co_flags & __future__.annotations.compiler_flag
    if not is_lazy and sys.version_info < (3, 14):
        parameters = [each for each in ast.iter_child_nodes(node.args) if isinstance(each, ast.arg)]
        for annotation in filter(None, [*(each.annotation for each in parameters), node.returns]):
            evaluate(frame, annotation)
    for decorator in reversed(decorators):
        function = decorator(function)
    frame.store(node.name, function)


def _import(frame: Frame, node: ast.Import | ast.ImportFrom) -> None:
    for alias in node.names:
        name = (node.module or "") if isinstance(node, ast.ImportFrom) else alias.name
        package = name.partition(".")[0]
        is_known = name in sys.modules or package in sys.stdlib_module_names
        if getattr(node, "level", 0) or not is_known:
            raise unmodelled(f"an import of {name} inside a function")
        module = frame.machine.admit(importlib.import_module(name))
        if isinstance(node, ast.ImportFrom):
            found = get_attribute(frame.machine, module, alias.name)
            frame.store(alias.asname or alias.name, found)
            continue
        found = frame.machine.admit(sys.modules[package])
        for part in name.split(".")[1:] if alias.asname else ():
            found = get_attribute(frame.machine, found, part)
        frame.store(alias.asname or package, found)


def _loop(frame: Frame, node: ast.For) -> Exit | None:
    source = evaluate(frame, node.iter)
    is_done, ending = run_at_once(frame, node, source, partial(_run, frame, node.body))
    for item in () if is_done else source:
        assign(frame, node.target, item)
        if (ending := _run(frame, node.body)) and ending.ends_loop:
            break
    return ending.beyond_loop if ending and ending.ends_loop else _run(frame, node.orelse)


def _raise(error: Value, cause: Value = None, *, is_new: bool = True) -> None:
    if isinstance(error, Outside) and isinstance(error.real, type):
        error = error()
    if not isinstance(error, Exception) or not (cause is None or isinstance(cause, Exception)):
        raise unmodelled("this form of raise")
    # Python may answer an AttributeError by asking __getattr__, which is not modelled.
    mark(error, is_pythons=is_new and not isinstance(error, AttributeError))
    raise error


def _try(frame: Frame, node: ast.Try) -> Exit | None:
    try:
        ending = _try_and_handle(frame, node)
    except Exception as error:
        if node.finalbody and (ending := _handle(frame, error, node.finalbody)):
            return ending
        raise
    return _run(frame, node.finalbody) or ending


def _try_and_handle(frame: Frame, node: ast.Try) -> Exit | None:
    try:
        ending = _run(frame, node.body)
    except Exception as error:
        _check_faithful(error)
        for handler in node.handlers:
            if handler.type is None or _catches(evaluate(frame, handler.type), error):
                if handler.name is None:
                    return _handle(frame, error, handler.body)
                frame.store(handler.name, error)
                try:
                    return _handle(frame, error, handler.body)
                finally:
                    frame.store(handler.name, None)
                    frame.delete(handler.name)
        raise
    return ending or _run(frame, node.orelse)


def _check_faithful(error: Exception) -> None:
    if not is_faithful(error):
        raise unmodelled(f"a try statement that meets {with_article(type(error).__name__)}")


def _handle(frame: Frame, error: Exception, body: Sequence[ast.stmt]) -> Exit | None:
    _check_faithful(error)
    outer, frame.handling = frame.handling, error
    try:
        return _run(frame, body)
    finally:
        frame.handling = outer


def _catches(wanted: Value, error: Exception) -> bool:
    kinds = wanted if type(wanted) is tuple else (wanted,)
    for kind in kinds:
        is_class = isinstance(kind, Outside) and isinstance(kind.real, type)
        if not (is_class and issubclass(kind.real, BaseException)):
            raise TypeError("only exception classes can be caught")
    return any(kind.real in type(error).__mro__ for kind in kinds)


def _generator(frame: Frame, body: Sequence[ast.stmt]) -> Generator[Value, None, Value]:
    ending = yield from _run_yielding(frame, body)
    return ending and ending.value


def _run_yielding(frame: Frame, body: Sequence[ast.stmt]) -> Generator[Value, None, Exit | None]:
    """As ``_run``. A yield may be a statement, or all that is assigned or returned."""
    for node in body:
        ending = None
        match node:
            case ast.If(test, if_true, if_false):
                branch = if_true if evaluate(frame, test) else if_false
                ending = yield from _run_yielding(frame, branch)
            case ast.For() | ast.While():
                ending = yield from _loop_yielding(frame, node)
            case ast.Match():
                ending = yield from _run_yielding(frame, located(_chosen_case, frame, node))
            case ast.Expr() | ast.Assign() | ast.Return() if isinstance(
                source := node.value, ast.Yield | ast.YieldFrom
            ):
                value: Value = source.value and evaluate(frame, source.value)
                value = (yield value) if isinstance(source, ast.Yield) else (yield from value)
                for target in getattr(node, "targets", ()):
                    assign(frame, target, value)
                ending = Exit(ast.Return, value) if isinstance(node, ast.Return) else None
            case _:
                ending = _run(frame, [node])
        if ending:
            return ending
    return None


def _loop_yielding(frame: Frame, node: ast.For | ast.While) -> Generator[Value, None, Exit | None]:
    for item in evaluate(frame, node.iter) if isinstance(node, ast.For) else repeat(None):
        if isinstance(node, ast.For):
            assign(frame, node.target, item)
        elif not evaluate(frame, node.test):
            break
        if (ending := (yield from _run_yielding(frame, node.body))) and ending.ends_loop:
            return ending.beyond_loop
    return (yield from _run_yielding(frame, node.orelse))


def _chosen_case(frame: Frame, node: ast.Match) -> Sequence[ast.stmt]:
    subject = evaluate(frame, node.subject)
    for case in node.cases:
        captured: dict[str, Value] = {}
        if _matches(frame, case.pattern, subject, captured):
            for name, value in captured.items():
                frame.store(name, value)
            if case.guard is None or evaluate(frame, case.guard):
                return case.body
    return ()


def _matches(frame: Frame, pattern: ast.pattern, subject: Value, found: dict[str, Value]) -> bool:
    match pattern:
        case ast.MatchValue(wanted):
            return bool(subject == evaluate(frame, wanted))
        case ast.MatchSingleton(singleton):
            return is_same(subject, singleton)
        case ast.MatchAs(name=name) | ast.MatchStar(name):
            inner = getattr(pattern, "pattern", None)
            is_met = inner is None or _matches(frame, inner, subject, found)
            found |= {name: subject} if name else {}
            return is_met
        case ast.MatchOr(options):
            return any(_matches(frame, option, subject, found) for option in options)
        case ast.MatchSequence(patterns):
            parts = _sequence_parts(patterns, subject)
        case ast.MatchClass():
            patterns = [*pattern.patterns, *pattern.kwd_patterns]
            parts = _class_parts(frame, pattern, subject)
        case _:
            raise unmodelled("a mapping pattern")
    return parts is not None and all(
        _matches(frame, each, part, found) for each, part in zip(patterns, parts, strict=True)
    )


def _sequence_parts(patterns: Sequence[ast.pattern], subject: Value) -> list[Value] | None:
    if not known_type(subject).__flags__ & _SEQUENCE_FLAG:
        return None
    if isinstance(subject, Object):  # which of its methods Python calls depends on the pattern
        raise subject.refusal("a sequence pattern on")
    stars = [at for at, each in enumerate(patterns) if isinstance(each, ast.MatchStar)]
    size, count = length(subject), len(patterns)
    fits = size >= count - 1 if stars else size == count
    return unpacked(subject, count, *stars) if fits else None


def _class_parts(frame: Frame, pattern: ast.MatchClass, subject: Value) -> list[Value] | None:
    kind, count, named = evaluate(frame, pattern.cls), len(pattern.patterns), pattern.kwd_attrs
    if not (isinstance(kind, Outside) and isinstance(kind.real, type)):
        raise TypeError("a class pattern needs a class")
    if not is_instance(subject, kind):
        return None
    if kind.real in _MATCH_THEMSELVES and count == 1 and not named:
        return [subject]
    positional = get_attribute(frame.machine, kind, "__match_args__") if count else ()
    names = (*positional[:count], *named)
    if isinstance(positional, Object) or len(set(names)) != count + len(named):
        raise TypeError("the class pattern does not fit the class")
    try:
        return [get_attribute(frame.machine, subject, name) for name in names]
    except AttributeError as error:
        _check_faithful(error)
        return None
