"""A function in mid-call: its decoded bytecode, its variables and its stack."""

import dis
import inspect
import os
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import Protocol

from attrs import define, field, frozen

from hetloc.proving.interpreter.containers import Table
from hetloc.proving.interpreter.objects import Interpreter
from hetloc.proving.interpreter.standins import Standin, Value

EMPTY = object()
"""What an unset variable holds, and the NULL of CPython's stack."""


class Runner(Interpreter, Protocol):
    def run(self, function: "Function", /, *arguments: Value, **keywords: Value) -> Value:
        """Interpret a call."""


@define
class Cell:
    content: Value = EMPTY
    outer: Value = None
    """The real cell, if the closure was made outside the call."""


class Function(Standin):
    def __init__(
        self,
        machine: Runner,
        code: CodeType,
        namespaces: tuple[Mapping[str, object], Mapping[str, object]],
    ) -> None:
        """``namespaces`` are the real globals and built-ins."""
        self.machine, self.code, self.namespaces = machine, code, namespaces
        self.defaults: tuple[Value, ...] = ()
        self.keyword_defaults = Table()
        self.closure: tuple[Cell, ...] = ()

    def __call__(self, /, *arguments: Value, **keywords: Value) -> Value:
        return self.machine.run(self, *arguments, **keywords)

    def __bool__(self) -> bool:
        return True

    def variables(self, arguments: tuple[Value, ...], keywords: dict[str, Value]) -> list[Value]:
        """The frame's variables at the start of a call."""
        code = self.code
        positional, named = code.co_argcount, code.co_argcount + code.co_kwonlyargcount
        names = code.co_varnames[:named]
        values = list(arguments[:positional])
        values += [EMPTY] * (named - len(values))
        spare = Table()
        for name, value in keywords.items():
            if name not in names[code.co_posonlyargcount :]:
                spare[name] = value
            elif values[names.index(name)] is EMPTY:
                values[names.index(name)] = value
            else:
                raise TypeError(f"{code.co_name} got two values for {name}")
        for at, name in enumerate(names):
            if values[at] is not EMPTY:
                continue
            if 0 < positional - at <= len(self.defaults):
                values[at] = self.defaults[at - positional]
            elif at >= positional and name in self.keyword_defaults:
                values[at] = self.keyword_defaults[name]
            else:
                raise TypeError(f"{code.co_name} got no value for {name}")
        for flag, rest in (
            (inspect.CO_VARARGS, arguments[positional:]),
            (inspect.CO_VARKEYWORDS, spare),
        ):
            if code.co_flags & flag:
                values.append(rest)
            elif rest:
                raise TypeError(f"{code.co_name} got an argument that it does not take")
        count = len({*code.co_varnames, *code.co_cellvars}) + len(code.co_freevars)
        return values + [EMPTY] * (count - len(values))


@frozen
class Handler:
    start: int
    end: int
    target: int
    depth: int
    wants_offset: bool


@frozen
class Program:
    instructions: list[dis.Instruction]
    index_of: dict[int, int]
    """From an instruction's offset to its place in the list."""
    handlers: list[Handler]


def program_of(code: CodeType) -> Program:
    # Code objects that differ only in their files are equal, and the cache keeps the key alive.
    return _decoded(id(code), code)


@lru_cache(maxsize=512)
def _decoded(_identity: int, code: CodeType) -> Program:
    bytecode = dis.Bytecode(code)
    instructions = list(bytecode)
    entries = bytecode.exception_entries  # type: ignore[attr-defined]
    return Program(
        instructions,
        {instruction.offset: at for at, instruction in enumerate(instructions)},
        [Handler(*entry) for entry in entries],
    )


@define
class Frame:
    function: Function
    program: Program
    variables: list[Value]
    stack: list[Value] = field(factory=list)
    current: int = 0
    """The index of the instruction that is running."""
    upcoming: int = 0
    keyword_names: tuple[str, ...] = ()
    handling: BaseException | None = None
    raised: BaseException | None = None
    """What its last raise statement raised."""

    @property
    def machine(self) -> Runner:
        return self.function.machine

    @property
    def place(self) -> str:
        code, positions = self.function.code, self.program.instructions[self.current].positions
        file = code.co_filename.removeprefix(f"{Path.cwd()}{os.sep}")
        return f"{file}:{(positions and positions.lineno) or code.co_firstlineno}"

    def push(self, *values: Value) -> None:
        self.stack.extend(values)

    def pop(self) -> Value:
        return self.stack.pop()

    def take(self, count: int) -> list[Value]:
        """The top values, deepest first."""
        start = len(self.stack) - count
        values = self.stack[start:]
        del self.stack[start:]
        return values

    def jump(self, offset: int) -> None:
        self.upcoming = self.program.index_of[offset]
