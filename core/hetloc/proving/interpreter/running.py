"""The loop that runs a frame's instructions, and sends exceptions to their handlers."""

import inspect
from typing import Protocol, Self, cast

from hetloc.errors import InputError
from hetloc.proving.interpreter.branching import explorer
from hetloc.proving.interpreter.footprints import is_library_code
from hetloc.proving.interpreter.frames import Frame
from hetloc.proving.interpreter.instructions import ACTIONS
from hetloc.proving.interpreter.instructions.table import Instruction
from hetloc.proving.interpreter.refusals import Unsupported, stops, unmodelled
from hetloc.proving.interpreter.standins import Standin, Value

# A stand-in raises these just where the real value would. A TypeError may be the stand-in's own.
_FAITHFUL = (IndexError, KeyError, StopIteration, ValueError, ZeroDivisionError, InputError)
_STATEMENTS = {
    "BEFORE_WITH": "a with statement",
    "LOAD_BUILD_CLASS": "a class statement inside a function",
    "MATCH_MAPPING": "a mapping pattern",
    "FORMAT_WITH_SPEC": "a format specification",
}


class _Marked(Protocol):
    """What is noted on an exception where it is first seen."""

    hetloc_place: str
    hetloc_is_faithful: bool


def place_of(error: BaseException) -> str:
    return getattr(error, "hetloc_place", "")


def resume(frame: Frame) -> tuple[Value, bool]:
    """Run until the frame returns or yields. Gives the value, and whether the frame is done."""
    step, reached = explorer().step, explorer().footprint.of(frame.function.code)
    while True:
        frame.current, frame.upcoming = frame.upcoming, frame.upcoming + 1
        instruction = cast("Instruction", frame.program.instructions[frame.current])
        reached.add(instruction.offset)
        name = instruction.opname
        try:
            step()
            if name in ACTIONS:
                ACTIONS[name](frame, instruction)
            elif name in ("RETURN_VALUE", "YIELD_VALUE"):
                return frame.pop(), name == "RETURN_VALUE"
            elif name == "RETURN_CONST":
                return frame.machine.admit(instruction.argval), True
            elif name == "RETURN_GENERATOR":
                return Generator(frame), True
            else:
                raise unmodelled(_STATEMENTS.get(name, f"the instruction {name}"))
        except Unsupported as refusal:
            _locate(refusal, frame)
            raise
        except Exception as error:
            for swallowed in stops.get() or ():
                if isinstance(swallowed, Unsupported):
                    _locate(swallowed, frame)
                raise swallowed from None
            if not _handle(frame, error):
                raise


def is_library(frame: Frame) -> bool:
    return is_library_code(frame.function.code, frame.function.namespaces[0])


def _locate(refusal: Unsupported, frame: Frame) -> None:
    if refusal.place:
        return
    if not is_library(frame):
        refusal.place = frame.place
    elif frame.function.code.co_name != "__call__":
        refusal.library = frame.function.code.co_qualname


def _handle(frame: Frame, error: Exception) -> bool:
    instruction = frame.program.instructions[frame.current]
    marked = cast("_Marked", error)
    if not hasattr(error, "hetloc_is_faithful"):
        is_raised = instruction.opname == "RAISE_VARARGS" and error is frame.raised
        # Python answers an AttributeError by asking __getattr__, which is not modelled.
        is_plain = is_raised and not isinstance(error, AttributeError)
        marked.hetloc_is_faithful = is_plain or type(error) in _FAITHFUL
    if not place_of(error) and not is_library(frame):
        marked.hetloc_place = frame.place
    for handler in frame.program.handlers:
        if handler.start <= instruction.offset < handler.end:
            frame.jump(handler.target)
            is_users = frame.program.instructions[frame.upcoming].opname == "PUSH_EXC_INFO"
            if is_users and not marked.hetloc_is_faithful:
                refusal = unmodelled(f"a try statement that meets a {type(error).__name__}")
                _locate(refusal, frame)
                raise refusal
            del frame.stack[handler.depth :]
            frame.push(*[instruction.offset] * handler.wants_offset, error)
            return True
    return False


class Generator(Standin):
    def __init__(self, frame: Frame) -> None:
        if not frame.function.code.co_flags & inspect.CO_GENERATOR:
            raise unmodelled("an async function")
        # Its handlers would also run when the garbage collector closes it.
        if any(each.opname == "PUSH_EXC_INFO" for each in frame.program.instructions):
            raise unmodelled("a generator with a try statement")
        self._frame: Frame | None = frame
        self._is_running = False

    def __iter__(self) -> Self:
        return self

    def __bool__(self) -> bool:
        return True

    def __next__(self) -> Value:
        if self._is_running:
            raise unmodelled("a generator that asks itself for an item")
        frame, self._frame = self._frame, None
        if frame is None:
            raise StopIteration
        frame.push(None)
        self._is_running = True
        try:
            value, is_done = resume(frame)
        except StopIteration as error:
            raise RuntimeError("generator raised StopIteration") from error
        finally:
            self._is_running = False
        if is_done:
            raise StopIteration(value)
        self._frame = frame
        return value
