"""Instructions that steer: jumps, loops, calls, functions and exceptions."""

import dis
import sys
from collections.abc import Callable

from hetloc.proving.interpreter.frames import EMPTY, Frame, Function
from hetloc.proving.interpreter.instructions.table import IS_3_11, Instruction, action
from hetloc.proving.interpreter.instructions.variables import is_super, make_super
from hetloc.proving.interpreter.objects import Outside
from hetloc.proving.interpreter.refusals import unmodelled
from hetloc.proving.interpreter.standins import Value

_TESTS: dict[str, Callable[[Value], bool]] = {
    "IF_TRUE": bool,
    "IF_FALSE": lambda value: not value,
    "IF_NONE": lambda value: value is None,
    "IF_NOT_NONE": lambda value: value is not None,
}
_CONDITIONAL_JUMPS = {
    f"POP_JUMP_{direction}{name}": test
    for name, test in _TESTS.items()
    for direction in ("", "FORWARD_", "BACKWARD_")
}
_FUNCTION_PARTS = {8: "closure", 4: None, 2: "keyword_defaults", 1: "defaults"}
"""By flag, in the order of the stack. Annotations are dropped."""


@action("JUMP_FORWARD", "JUMP_BACKWARD", "JUMP_BACKWARD_NO_INTERRUPT")
def _jump(frame: Frame, instruction: Instruction) -> None:
    frame.jump(instruction.argval)


@action(*_CONDITIONAL_JUMPS)
def _jump_if(frame: Frame, instruction: Instruction) -> None:
    if _CONDITIONAL_JUMPS[instruction.opname](frame.pop()):
        frame.jump(instruction.argval)


@action("JUMP_IF_TRUE_OR_POP", "JUMP_IF_FALSE_OR_POP")
def _jump_or_pop(frame: Frame, instruction: Instruction) -> None:
    if bool(frame.stack[-1]) == ("TRUE" in instruction.opname):
        frame.jump(instruction.argval)
    else:
        frame.pop()


def _advance(frame: Frame, instruction: Instruction) -> StopIteration | None:
    """Push the next item of the iterator on top, or else jump."""
    try:
        frame.push(next(frame.stack[-1]))
    except StopIteration as stop:
        frame.jump(instruction.argval)
        return stop
    return None


@action("FOR_ITER")
def _next_round(frame: Frame, instruction: Instruction) -> None:
    if _advance(frame, instruction):
        if IS_3_11:
            frame.pop()
        else:
            frame.push(None)


@action("END_FOR")
def _end_loop(frame: Frame, instruction: Instruction) -> None:
    frame.take(-dis.stack_effect(instruction.opcode))


@action("SEND")
def _delegate(frame: Frame, instruction: Instruction) -> None:
    frame.pop()  # None, as generators have no send here
    if stop := _advance(frame, instruction):
        if IS_3_11:
            frame.pop()
        frame.push(stop.value)


@action("END_SEND")
def _end_delegation(frame: Frame, instruction: Instruction) -> None:
    del frame.stack[-2]


@action("KW_NAMES")
def _name_keywords(frame: Frame, instruction: Instruction) -> None:
    frame.keyword_names = frame.function.code.co_consts[instruction.arg]


@action("CALL", "CALL_KW")
def _call(frame: Frame, instruction: Instruction) -> None:
    names = frame.pop() if instruction.opname == "CALL_KW" else frame.keyword_names
    frame.keyword_names = ()
    keywords = dict(zip(names, frame.take(len(names)), strict=True))
    _finish_call(frame, frame.take(instruction.arg - len(names)), keywords)


@action("CALL_FUNCTION_EX")
def _call_with_stars(frame: Frame, instruction: Instruction) -> None:
    keywords = dict(frame.pop().items()) if instruction.arg & 1 else {}
    _finish_call(frame, list(frame.pop()), keywords)


def _finish_call(frame: Frame, arguments: list[Value], keywords: dict[str, Value]) -> None:
    callee, *first = [value for value in frame.take(2) if value is not EMPTY]
    if is_super(callee) and not keywords:
        frame.push(make_super(frame, [*first, *arguments]))
    else:
        frame.push(callee(*first, *arguments, **keywords))


@action("MAKE_FUNCTION")
def _make_function(frame: Frame, instruction: Instruction) -> None:
    function = Function(frame.machine, frame.pop(), frame.function.namespaces)
    _complete(frame, function, instruction.arg if sys.version_info < (3, 13) else 0)


@action("SET_FUNCTION_ATTRIBUTE")
def _set_function_part(frame: Frame, instruction: Instruction) -> None:
    _complete(frame, frame.pop(), instruction.arg)


def _complete(frame: Frame, function: Function, flags: int) -> None:
    for flag, name in _FUNCTION_PARTS.items():
        if flags & flag:
            part = frame.pop()
            if name:
                setattr(function, name, part)
    frame.push(function)


@action("LOAD_ASSERTION_ERROR")
def _load_assertion_error(frame: Frame, instruction: Instruction) -> None:
    frame.push(frame.machine.admit(AssertionError))


@action("RAISE_VARARGS")
def _raise(frame: Frame, instruction: Instruction) -> None:
    error, *causes = frame.take(instruction.arg) or [frame.handling]
    if isinstance(error, Outside) and isinstance(error.real, type):
        error = error()
    is_caused_plainly = all(cause is None or isinstance(cause, Exception) for cause in causes)
    if not isinstance(error, Exception) or not is_caused_plainly:
        raise unmodelled("this form of raise")
    frame.raised = error
    raise error


@action("RERAISE")
def _raise_again(frame: Frame, instruction: Instruction) -> None:
    raise frame.pop()


@action("PUSH_EXC_INFO")
def _start_handling(frame: Frame, instruction: Instruction) -> None:
    error = frame.pop()
    frame.push(frame.handling, error)
    frame.handling = error


@action("POP_EXCEPT")
def _stop_handling(frame: Frame, instruction: Instruction) -> None:
    frame.handling = frame.pop()


@action("CHECK_EXC_MATCH")
def _match_exception(frame: Frame, instruction: Instruction) -> None:
    wanted = frame.pop()
    kinds = wanted if type(wanted) is tuple else (wanted,)
    for kind in kinds:
        is_class = isinstance(kind, Outside) and isinstance(kind.real, type)
        if not (is_class and issubclass(kind.real, BaseException)):
            raise TypeError("only exception classes can be caught")
    frame.push(any(kind.real in type(frame.stack[-1]).__mro__ for kind in kinds))
