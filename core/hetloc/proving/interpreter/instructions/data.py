"""Instructions that compute: operators, subscripts, displays, unpacking and patterns."""

import operator
from collections.abc import Callable
from itertools import islice

from hetloc.proving.interpreter.attributes import get_attribute
from hetloc.proving.interpreter.classes import is_instance
from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.frames import Frame
from hetloc.proving.interpreter.instructions.table import Instruction, action
from hetloc.proving.interpreter.library import as_text, as_tuple, length
from hetloc.proving.interpreter.numbers import Symbol, power
from hetloc.proving.interpreter.objects import Object, Outside
from hetloc.proving.interpreter.refusals import unmodelled
from hetloc.proving.interpreter.sequences import Series, checked_index, extended
from hetloc.proving.interpreter.sets import ChangingMembers
from hetloc.proving.interpreter.standins import Text, Value, is_same, known_type

_ARITHMETIC = {"+": "add", "-": "sub", "*": "mul", "/": "truediv", "//": "floordiv", "%": "mod"}
_ARITHMETIC |= {"<<": "lshift", ">>": "rshift", "&": "and", "|": "or", "^": "xor"}
_COMPARISONS = {"<": "lt", "<=": "le", "==": "eq", "!=": "ne", ">": "gt", ">=": "ge"}
_OPERATORS: dict[str, Callable[[Value, Value], Value]] = {
    sign: getattr(operator, f"__{name}__") for sign, name in (_ARITHMETIC | _COMPARISONS).items()
} | {f"{sign}=": getattr(operator, f"__i{name}__") for sign, name in _ARITHMETIC.items()}
_OPERATORS["**"] = power
_UNARY: dict[str, Callable[[Value], Value]] = {
    "UNARY_NEGATIVE": operator.neg,
    "UNARY_POSITIVE": operator.pos,
    "UNARY_INVERT": operator.invert,
    "UNARY_NOT": operator.not_,
    "TO_BOOL": bool,
    "LIST_TO_TUPLE": as_tuple,
    "GET_ITER": iter,
    "GET_YIELD_FROM_ITER": iter,
    "FORMAT_SIMPLE": as_text,
    "CONVERT_VALUE": as_text,
    "INTRINSIC_UNARY_POSITIVE": operator.pos,
    "INTRINSIC_LIST_TO_TUPLE": as_tuple,
    # Generators turn a StopIteration into an error themselves.
    "INTRINSIC_STOPITERATION_ERROR": lambda error: error,
}
_MATCH_THEMSELVES = (bool, dict, float, frozenset, int, list, set, str, tuple)


@action(*_UNARY, "CALL_INTRINSIC_1")
def _unary(frame: Frame, instruction: Instruction) -> None:
    name = instruction.opname if instruction.opname in _UNARY else instruction.argrepr
    if name not in _UNARY:
        raise unmodelled(f"the instruction {name}")
    frame.push(_UNARY[name](frame.pop()))


@action("BINARY_OP")
def _binary(frame: Frame, instruction: Instruction) -> None:
    left, right = frame.take(2)
    sign = instruction.argrepr
    if sign not in _OPERATORS:
        raise unmodelled(f"the operator {sign}")
    if sign in ("%", "%=") and type(left) is str:
        raise unmodelled("% on text")
    frame.push(_OPERATORS[sign](left, right))


@action("COMPARE_OP")
def _compare(frame: Frame, instruction: Instruction) -> None:
    result = _OPERATORS[instruction.argval](*frame.take(2))
    frame.push(bool(result) if instruction.argrepr.startswith("bool") else result)


@action("IS_OP")
def _is(frame: Frame, instruction: Instruction) -> None:
    frame.push(is_same(*frame.take(2)) != bool(instruction.arg))


@action("CONTAINS_OP")
def _contains(frame: Frame, instruction: Instruction) -> None:
    item, container = frame.take(2)
    frame.push((item in container) != bool(instruction.arg))


def _key(container: Value, key: Value) -> Value:
    """Only an index that is in range has few enough values for a fork on each."""
    if isinstance(container, tuple | list) and isinstance(key, Symbol):
        return checked_index(key, len(container))
    return key


def _operands(frame: Frame, instruction: Instruction) -> tuple[Value, Value]:
    key = slice(*frame.take(2)) if instruction.opname.endswith("SLICE") else frame.pop()
    container = frame.pop()
    return container, _key(container, key)


@action("BINARY_SUBSCR", "BINARY_SLICE")
def _get_item(frame: Frame, instruction: Instruction) -> None:
    frame.push(operator.getitem(*_operands(frame, instruction)))


@action("STORE_SUBSCR", "STORE_SLICE")
def _set_item(frame: Frame, instruction: Instruction) -> None:
    container, key = _operands(frame, instruction)
    container[key] = frame.pop()


@action("DELETE_SUBSCR")
def _delete_item(frame: Frame, instruction: Instruction) -> None:
    operator.delitem(*_operands(frame, instruction))


_BUILDERS: dict[str, Callable[[list[Value]], Value]] = {
    "BUILD_TUPLE": tuple,
    "BUILD_LIST": list,
    "BUILD_SET": ChangingMembers,
    "BUILD_SLICE": lambda parts: slice(*parts),
    "BUILD_STRING": lambda parts: Text(),
}


@action(*_BUILDERS)
def _build(frame: Frame, instruction: Instruction) -> None:
    frame.push(_BUILDERS[instruction.opname](frame.take(instruction.arg)))


@action("BUILD_MAP")
def _build_dict(frame: Frame, instruction: Instruction) -> None:
    parts = frame.take(2 * instruction.arg)
    frame.push(Table(zip(parts[::2], parts[1::2], strict=True)))


@action("BUILD_CONST_KEY_MAP")
def _build_dict_with_keys(frame: Frame, instruction: Instruction) -> None:
    *values, keys = frame.take(instruction.arg + 1)
    frame.push(Table(zip(keys, values, strict=True)))


@action("LIST_APPEND", "LIST_EXTEND")
def _extend(frame: Frame, instruction: Instruction) -> None:
    more = (frame.pop(),) if instruction.opname == "LIST_APPEND" else frame.pop()
    frame.stack[-instruction.arg] = extended(frame.stack[-instruction.arg], more)


_ADDERS = {"SET_ADD": "add", "SET_UPDATE": "update"}


@action(*_ADDERS)
def _add(frame: Frame, instruction: Instruction) -> None:
    added = frame.pop()
    getattr(frame.stack[-instruction.arg], _ADDERS[instruction.opname])(added)


@action("MAP_ADD")
def _add_entry(frame: Frame, instruction: Instruction) -> None:
    key, value = frame.take(2)
    frame.stack[-instruction.arg][key] = value


@action("DICT_UPDATE", "DICT_MERGE")
def _merge(frame: Frame, instruction: Instruction) -> None:
    added = frame.pop()
    table = frame.stack[-instruction.arg]
    if not isinstance(added, Table):
        raise unmodelled("** on something that is no dict")
    if instruction.opname == "DICT_MERGE" and any(key in table for key in added):
        raise TypeError("a keyword argument is given twice")
    table.update(added)


@action("FORMAT_VALUE")
def _format(frame: Frame, instruction: Instruction) -> None:
    if instruction.arg & 4:
        raise unmodelled("a format specification")
    frame.push(as_text(frame.pop()))


@action("UNPACK_SEQUENCE")
def _unpack(frame: Frame, instruction: Instruction) -> None:
    items = list(islice(frame.pop(), instruction.arg + 1))
    if len(items) != instruction.arg:
        raise ValueError("the number of values to unpack is wrong")
    frame.push(*reversed(items))


@action("UNPACK_EX")
def _unpack_with_star(frame: Frame, instruction: Instruction) -> None:
    after, before = divmod(instruction.arg, 256)
    source = frame.pop()
    items = source.converted(list) if isinstance(source, Series) else list(iter(source))
    if length(items) < before + after:
        raise ValueError("there are not enough values to unpack")
    head, tail = [items[at] for at in range(before)], [items[at] for at in range(-after, 0)]
    frame.push(*reversed([*head, items[before : -after or None], *tail]))


@action("GET_LEN")
def _length(frame: Frame, instruction: Instruction) -> None:
    frame.push(length(frame.stack[-1]))


@action("MATCH_SEQUENCE")
def _match_sequence(frame: Frame, instruction: Instruction) -> None:
    sequence_flag = 1 << 5
    frame.push(bool(known_type(frame.stack[-1]).__flags__ & sequence_flag))


@action("MATCH_CLASS")
def _match_class(frame: Frame, instruction: Instruction) -> None:
    subject, kind, named = frame.take(3)
    if not (isinstance(kind, Outside) and isinstance(kind.real, type)):
        raise TypeError("a class pattern needs a class")
    if not is_instance(subject, kind):
        frame.push(None)
    elif kind.real in _MATCH_THEMSELVES and instruction.arg == 1 and not named:
        frame.push((subject,))
    else:
        positional = get_attribute(frame.machine, kind, "__match_args__") if instruction.arg else ()
        names = (*positional[: instruction.arg], *named)
        if isinstance(positional, Object) or len(set(names)) != instruction.arg + len(named):
            raise TypeError("the class pattern does not fit the class")
        frame.push(tuple(get_attribute(frame.machine, subject, name) for name in names))
