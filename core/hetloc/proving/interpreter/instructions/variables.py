"""Instructions on the stack, variables, attributes and imports."""

import importlib
import sys
from types import CodeType

from hetloc.proving.interpreter.attributes import Super, get_attribute, set_attribute
from hetloc.proving.interpreter.frames import EMPTY, Cell, Frame
from hetloc.proving.interpreter.instructions.table import IS_3_11, Instruction, action
from hetloc.proving.interpreter.objects import Outside
from hetloc.proving.interpreter.refusals import Impure, unmodelled
from hetloc.proving.interpreter.standins import Value


@action("NOP", "RESUME", "PRECALL", "EXTENDED_ARG")
def _nothing(frame: Frame, instruction: Instruction) -> None:
    pass


@action("POP_TOP")
def _pop(frame: Frame, instruction: Instruction) -> None:
    frame.pop()


@action("PUSH_NULL")
def _push_null(frame: Frame, instruction: Instruction) -> None:
    frame.push(EMPTY)


@action("COPY")
def _copy(frame: Frame, instruction: Instruction) -> None:
    frame.push(frame.stack[-instruction.arg])


@action("SWAP")
def _swap(frame: Frame, instruction: Instruction) -> None:
    stack, other = frame.stack, -instruction.arg
    stack[-1], stack[other] = stack[other], stack[-1]


@action("LOAD_CONST")
def _load_constant(frame: Frame, instruction: Instruction) -> None:
    constant = instruction.argval
    frame.push(constant if isinstance(constant, CodeType) else frame.machine.admit(constant))


def _set(value: Value) -> Value:
    if value is EMPTY:
        raise NameError("a variable is read before it has a value")
    return value


@action("LOAD_FAST", "LOAD_FAST_CHECK", "LOAD_CLOSURE")
def _load(frame: Frame, instruction: Instruction) -> None:
    frame.push(_set(frame.variables[instruction.arg]))


@action("STORE_FAST")
def _store(frame: Frame, instruction: Instruction) -> None:
    frame.variables[instruction.arg] = frame.pop()


@action("DELETE_FAST")
def _delete(frame: Frame, instruction: Instruction) -> None:
    _set(frame.variables[instruction.arg])
    frame.variables[instruction.arg] = EMPTY


@action("LOAD_FAST_AND_CLEAR")
def _load_and_clear(frame: Frame, instruction: Instruction) -> None:
    frame.push(frame.variables[instruction.arg])
    frame.variables[instruction.arg] = EMPTY


@action("LOAD_FAST_LOAD_FAST", "STORE_FAST_LOAD_FAST", "STORE_FAST_STORE_FAST")
def _two_variables(frame: Frame, instruction: Instruction) -> None:
    verbs = instruction.opname.split("_")[::2]
    for verb, index in zip(verbs, divmod(instruction.arg, 16), strict=True):
        if verb == "LOAD":
            frame.push(_set(frame.variables[index]))
        else:
            frame.variables[index] = frame.pop()


@action("MAKE_CELL")
def _make_cell(frame: Frame, instruction: Instruction) -> None:
    frame.variables[instruction.arg] = Cell(frame.variables[instruction.arg])


@action("COPY_FREE_VARS")
def _copy_closure(frame: Frame, instruction: Instruction) -> None:
    frame.variables[-instruction.arg :] = frame.function.closure


def _content(frame: Frame, cell: Cell) -> Value:
    if cell.outer is None:
        return _set(cell.content)
    try:
        real = cell.outer.cell_contents
    except ValueError:
        return _set(EMPTY)
    return frame.machine.admit(real)


@action("LOAD_DEREF")
def _load_cell(frame: Frame, instruction: Instruction) -> None:
    frame.push(_content(frame, frame.variables[instruction.arg]))


@action("STORE_DEREF")
def _store_cell(frame: Frame, instruction: Instruction) -> None:
    cell = frame.variables[instruction.arg]
    if cell.outer is not None:
        raise Impure(f"assigns to {instruction.argval}, which outlives the call")
    cell.content = frame.pop()


@action("LOAD_GLOBAL")
def _load_global(frame: Frame, instruction: Instruction) -> None:
    # Versions put a call's NULL on different sides, but calls here take it on either.
    if instruction.arg & 1:
        frame.push(EMPTY)
    for namespace in frame.function.namespaces:
        if instruction.argval in namespace:
            frame.push(frame.machine.admit(namespace[instruction.argval]))
            return
    raise NameError(f"name {instruction.argval} is not defined")


@action("STORE_GLOBAL", "DELETE_GLOBAL")
def _change_global(frame: Frame, instruction: Instruction) -> None:
    raise Impure(f"assigns to the global variable {instruction.argval}")


@action("LOAD_ATTR", "LOAD_METHOD")
def _load_attribute(frame: Frame, instruction: Instruction) -> None:
    found = get_attribute(frame.machine, frame.pop(), instruction.argval)
    is_for_call = instruction.opname == "LOAD_METHOD" if IS_3_11 else instruction.arg & 1
    frame.push(*([EMPTY, found] if is_for_call else [found]))


@action("STORE_ATTR")
def _store_attribute(frame: Frame, instruction: Instruction) -> None:
    value, owner = frame.take(2)
    set_attribute(owner, instruction.argval, value)


def make_super(frame: Frame, arguments: list[Value]) -> Super:
    code = frame.function.code
    if not arguments and "__class__" in code.co_freevars and code.co_argcount:
        cell, owner = (
            frame.function.closure[code.co_freevars.index("__class__")],
            frame.variables[0],
        )
        arguments = [_content(frame, cell), owner.content if isinstance(owner, Cell) else owner]
    if len(arguments) != 2 or not isinstance(arguments[0], Outside):
        raise unmodelled("super outside a method")
    return Super(arguments[0].real, _set(arguments[1]))


def is_super(callee: Value) -> bool:
    return isinstance(callee, Outside) and callee.real is super


@action("LOAD_SUPER_ATTR")
def _load_inherited(frame: Frame, instruction: Instruction) -> None:
    callee, *arguments = frame.take(3)
    if not is_super(callee):
        raise unmodelled("a super of its own")
    found = get_attribute(frame.machine, make_super(frame, arguments), instruction.argval)
    frame.push(*([EMPTY, found] if instruction.arg & 1 else [found]))


@action("IMPORT_NAME")
def _import(frame: Frame, instruction: Instruction) -> None:
    level, names = frame.take(2)
    name = instruction.argval
    package = name.partition(".")[0]
    if level or not (name in sys.modules or package in sys.stdlib_module_names):
        raise unmodelled(f"an import of {name} inside a function")
    module = importlib.import_module(name)
    frame.push(frame.machine.admit(module if names else sys.modules[package]))


@action("IMPORT_FROM")
def _import_from(frame: Frame, instruction: Instruction) -> None:
    frame.push(get_attribute(frame.machine, frame.stack[-1], instruction.argval))
