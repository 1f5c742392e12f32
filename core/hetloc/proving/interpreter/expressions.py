"""Evaluates expressions, and assigns to targets."""

import ast
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from hetloc.proving.interpreter.aggregates import contains
from hetloc.proving.interpreter.attributes import Super, get_attribute, set_attribute
from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.frames import Frame, Function
from hetloc.proving.interpreter.library import as_list, as_text, as_tuple, length
from hetloc.proving.interpreter.numbers import Symbol, is_exact, power
from hetloc.proving.interpreter.objects import Outside
from hetloc.proving.interpreter.proxies import Text, Value, check_changeable, is_same
from hetloc.proving.interpreter.refusals import Unsupported, mark, stops, unmodelled
from hetloc.proving.interpreter.sequences import Series, added, checked_index, extended, multiplied
from hetloc.proving.interpreter.sets import ChangingMembers
from hetloc.proving.interpreter.streams import Stream, all_at_once, iterator, transformed

_Result = TypeVar("_Result")
_ARITHMETIC = {ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul", ast.Div: "truediv"}
_ARITHMETIC |= {ast.FloorDiv: "floordiv", ast.Mod: "mod", ast.MatMult: "matmul"}
_ARITHMETIC |= {ast.LShift: "lshift", ast.RShift: "rshift"}
_ARITHMETIC |= {ast.BitAnd: "and", ast.BitOr: "or", ast.BitXor: "xor"}
_OPERATORS: dict[type, Callable[..., Value]] = {
    **{kind: getattr(operator, f"__{name}__") for kind, name in _ARITHMETIC.items()},
    ast.Add: added,
    ast.Mult: multiplied,
    ast.Pow: power,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Invert: operator.invert,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Is: is_same,
    ast.IsNot: lambda one, other: not is_same(one, other),
    ast.In: lambda item, container: contains(container, item),
    ast.NotIn: lambda item, container: not contains(container, item),
}


def located(action: Callable[[Frame, Any], _Result], frame: Frame, node: Any) -> _Result:
    """Take one step at a node. Whatever stops it is given the node's line."""
    try:
        explorer().step()
        explorer().footprint.add(frame.function.origin.__code__, node)
        frame.line = node.lineno
        return action(frame, node)
    except Unsupported as refusal:
        _locate(refusal, frame, node)
        raise
    except Exception as error:
        for swallowed in stops.get() or ():
            if isinstance(swallowed, Unsupported):
                _locate(swallowed, frame, node)
            raise swallowed from None
        mark(error, "" if frame.is_library else frame.place(node.lineno))
        raise


def _locate(refusal: Unsupported, frame: Frame, node: ast.expr) -> None:
    code = frame.function.origin.__code__
    if refusal.place:
        return
    if not frame.is_library:
        refusal.place = frame.place(node.lineno)
    elif code.co_name != "__call__":
        refusal.library = code.co_qualname


def evaluate(frame: Frame, node: ast.expr) -> Value:
    return located(_value, frame, node)


def _value(frame: Frame, node: ast.expr) -> Value:
    match node:
        case ast.Constant(value):
            return frame.machine.admit(value)
        case ast.Name(name):
            return frame.load(name)
        case ast.Attribute(owner, name):
            return get_attribute(frame.machine, evaluate(frame, owner), name)
        case ast.Subscript():
            return operator.getitem(*subscripted(frame, node))
        case ast.Slice(lower, upper, step):
            return slice(*[part and evaluate(frame, part) for part in (lower, upper, step)])
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](evaluate(frame, operand))
        case ast.BinOp(left, sign, right):
            return operated(sign, evaluate(frame, left), evaluate(frame, right))
        case ast.BoolOp(sign, [*operands, last]):
            for operand in operands:
                if bool(value := evaluate(frame, operand)) == isinstance(sign, ast.Or):
                    return value
            return evaluate(frame, last)
        case ast.Compare():
            return _compared(frame, node)
        case ast.IfExp(test, if_true, if_false):
            return evaluate(frame, if_true if evaluate(frame, test) else if_false)
        case ast.NamedExpr(target, source):
            assign(frame, target, value := evaluate(frame, source))
            return value
        case ast.Call():
            return _called(frame, node)
        case ast.Lambda():
            return defined(frame, node)
    return _display(frame, node)


def _display(frame: Frame, node: ast.expr) -> Value:
    match node:
        case ast.List(items):
            return _items(frame, items)
        case ast.Tuple(items):
            return as_tuple(_items(frame, items))
        case ast.Set(items):
            return ChangingMembers(_items(frame, items))
        case ast.Dict(keys, values):
            table = Table()
            for key, value in zip(keys, values, strict=True):
                entries = None if key is None else [(evaluate(frame, key), evaluate(frame, value))]
                table.update(entries or _mapping(frame, value))
            return table
        case ast.GeneratorExp(element, clauses):
            return _generated(frame, element, clauses)
        case ast.ListComp(element, clauses):
            return as_list(_generated(frame, element, clauses))
        case ast.SetComp(element, clauses):
            return ChangingMembers(_generated(frame, element, clauses))
        case ast.DictComp(key, value, clauses) if value is not None:
            entry = ast.copy_location(ast.Tuple([key, value], ast.Load()), key)
            return Table(_generated(frame, entry, clauses))
        case ast.JoinedStr(parts):
            texts = [evaluate(frame, part) for part in parts]
            return Text() if any(isinstance(text, Text) for text in texts) else "".join(texts)
        case ast.FormattedValue(value, _, specification):
            if specification:
                raise unmodelled("a format specification")
            return as_text(evaluate(frame, value))
    raise unmodelled(f"an expression of the kind {type(node).__name__}")


def operated(sign: ast.operator, left: Value, right: Value, in_place: bool = False) -> Value:
    if isinstance(sign, ast.Mod) and type(left) is str:
        raise unmodelled("% on text")
    if not in_place or type(left) is tuple:
        return _OPERATORS[type(sign)](left, right)
    if type(left) is list:
        check_changeable()
    if isinstance(sign, ast.Pow):
        if not is_exact(left):
            raise unmodelled("the operator **=")
        return power(left, right)
    return getattr(operator, f"__i{_ARITHMETIC[type(sign)]}__")(left, right)


def _compared(frame: Frame, node: ast.Compare) -> Value:
    left, result = evaluate(frame, node.left), True
    for sign, operand in zip(node.ops, node.comparators, strict=True):
        if not result:
            break
        right = evaluate(frame, operand)
        left, result = right, _OPERATORS[type(sign)](left, right)
    return result


def subscripted(frame: Frame, node: ast.Subscript) -> tuple[Value, Value]:
    container, key = evaluate(frame, node.value), evaluate(frame, node.slice)
    if type(container) is list and not isinstance(node.ctx, ast.Load):
        check_changeable()
    if isinstance(container, tuple | list) and isinstance(key, Symbol):
        # Only an index that is in range has few enough values for a fork on each.
        key = checked_index(key, len(container))
    return container, key


def _items(frame: Frame, nodes: Sequence[ast.expr]) -> Value:
    items: Value = []
    for node in nodes:
        if isinstance(node, ast.Starred):
            more = evaluate(frame, node.value)
            whole = all_at_once(more)
            items = extended(items, tuple(iter(more)) if whole is None else whole)
        else:
            items = extended(items, (evaluate(frame, node),))
    return items


def _mapping(frame: Frame, node: ast.expr) -> Table:
    if not isinstance(table := evaluate(frame, node), Table):
        raise unmodelled("** on something that is no dict")
    return table


def _called(frame: Frame, node: ast.Call) -> Value:
    callee = evaluate(frame, node.func)
    match node.args:
        case [ast.Starred(source)]:  # Python goes through this one only after the keywords
            arguments = evaluate(frame, source)
        case _:
            arguments = _items(frame, node.args)
    keywords: dict[str, Value] = {}
    for keyword in node.keywords:
        if keyword.arg is None:
            entries = list(_mapping(frame, keyword.value).items())
        else:
            entries = [(keyword.arg, evaluate(frame, keyword.value))]
        for name, value in entries:
            if name in keywords:
                raise TypeError("a keyword argument is given twice")
            keywords[name] = value
    if isinstance(callee, Outside) and callee.real is super and not keywords:
        return _super(frame, list(arguments))
    return callee(*arguments, **keywords)


def _super(frame: Frame, arguments: list[Value]) -> Super:
    signature, code = frame.function.definition.args, frame.function.origin.__code__
    parameters = [*signature.posonlyargs, *signature.args]
    if not arguments and parameters and not frame.enclosing and "__class__" in code.co_freevars:
        arguments = [frame.load("__class__"), frame.load(parameters[0].arg)]
    if len(arguments) != 2 or not isinstance(arguments[0], Outside):
        raise unmodelled("super outside a method")
    return Super(arguments[0].real, arguments[1])


def defined(frame: Frame, node: ast.Lambda | ast.FunctionDef) -> Function:
    signature = node.args
    defaults = tuple([evaluate(frame, default) for default in signature.defaults])
    pairs = zip(signature.kwonlyargs, signature.kw_defaults, strict=True)
    named = Table([(each.arg, evaluate(frame, default)) for each, default in pairs if default])
    return Function(frame.machine, node, frame.function.origin, defaults, named, frame)


def _generated(frame: Frame, element: ast.expr, clauses: Sequence[ast.comprehension]) -> Stream:
    targets = [clause.target for clause in clauses]

    def results(inner: Frame, depth: int, item: Value) -> Iterator[Value]:
        assign(inner, targets[depth], item)
        if not all(evaluate(inner, condition) for condition in clauses[depth].ifs):
            return
        if depth + 1 == len(clauses):
            yield evaluate(inner, element)
        else:
            for following in evaluate(inner, clauses[depth + 1].iter):
                yield from results(inner, depth + 1, following)

    source, shared = iterator(evaluate(frame, clauses[0].iter)), frame.inner(targets)
    is_filtered = len(clauses) > 1 or bool(clauses[0].ifs)
    return Stream(
        (result for item in source for result in results(shared, 0, item)),
        partial(
            transformed,
            lambda item: list(results(frame.inner(targets), 0, item)),
            is_lazy=frame.machine.aggregate is not None and not is_filtered,
        ),
        [source],
        is_filtered,
    )


def assign(frame: Frame, target: ast.expr, value: Value) -> None:
    match target:
        case ast.Name(name):
            frame.store(name, value)
        case ast.Attribute(owner, name):
            set_attribute(evaluate(frame, owner), name, value)
        case ast.Subscript():
            container, key = subscripted(frame, target)
            container[key] = value
        case ast.Tuple(targets) | ast.List(targets):
            stars = [at for at, each in enumerate(targets) if isinstance(each, ast.Starred)]
            for each, item in zip(targets, unpacked(value, len(targets), *stars), strict=True):
                assign(frame, each.value if isinstance(each, ast.Starred) else each, item)
        case _:
            raise unmodelled("this form of assignment")


def unpacked(source: Value, count: int, star: int | None = None) -> list[Value]:
    """The values for so many targets, of which one may take all that the others leave."""
    if star is None:
        items = list(islice(source, count + 1))
        if len(items) != count:
            raise ValueError("the number of values to unpack is wrong")
        return items
    items, after = (
        as_list(source if isinstance(source, Series) else iterator(source)),
        count - star - 1,
    )
    if length(items) < count - 1:
        raise ValueError("there are not enough values to unpack")
    head, tail = [items[at] for at in range(star)], [items[at] for at in range(-after, 0)]
    return [*head, items[star : -after or None], *tail]
