"""Which expressions a path evaluated, so that the real call can be held to the same ones.

A wrong model may send the interpreter past a branch that Python takes, and still end in the same
lottery on the one instance that is tried. Python's own trace shows that it happened.
"""

import ast
import dis
import sys
from collections.abc import Callable, Mapping
from functools import lru_cache
from types import CodeType, FrameType

_Span = tuple[int | None, ...]


def is_library_code(code: CodeType, namespace: Mapping[str, object]) -> bool:
    """Whether the code is Python's, hetloc's or generated, and so not the user's."""
    is_generated = code.co_filename.startswith("<attrs") or "__create_fn__" in code.co_qualname
    package = str(namespace.get("__name__")).partition(".")[0]
    return is_generated or package == "hetloc" or package in sys.stdlib_module_names


def _span(node: ast.expr | ast.stmt) -> _Span:
    return node.lineno, node.end_lineno, node.col_offset, node.end_col_offset


@lru_cache(maxsize=512)
def _leaves(definition: ast.AST) -> list[_Span]:
    """Where it reads a variable or a constant. No branch does anything without one."""
    return [
        _span(node)
        for node in ast.walk(definition)
        if isinstance(node, ast.Constant)
        or (isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load))
    ]


@lru_cache(maxsize=512)
def _reads(code: CodeType) -> dict[int, _Span]:
    """The place in the text of each instruction that loads a value, by its offset."""
    loads = (each for each in dis.get_instructions(code) if each.opname.startswith("LOAD_"))
    return {each.offset: tuple(each.positions or ()) for each in loads}


class Footprint:
    def __init__(self) -> None:
        self._entered: dict[ast.AST, str] = {}
        self._codes: dict[int, CodeType] = {}
        self._reached: dict[ast.expr | ast.stmt, str] = {}

    def enter(self, code: CodeType, definition: ast.AST) -> None:
        self._entered[definition], self._codes[id(code)] = code.co_filename, code

    def add(self, code: CodeType, node: ast.expr | ast.stmt) -> None:
        self._reached[node] = code.co_filename

    def first_stray(self, call: Callable[[], object]) -> str:
        """The file and line at which the real call first does what the path passed over."""
        passed = {(file, span) for node, file in self._entered.items() for span in _leaves(node)}
        passed -= {(file, _span(node)) for node, file in self._reached.items()}
        files = set(self._entered.values())
        strays: list[str] = []

        def follow(frame: FrameType, event: str, _: object) -> Callable[..., object] | None:
            code = frame.f_code
            if event == "call":
                if code.co_filename not in files or is_library_code(code, frame.f_globals):
                    return None
                if "<" not in code.co_qualname and id(code) not in self._codes:
                    strays.append(f"{code.co_filename}:{code.co_firstlineno}")
                frame.f_trace, frame.f_trace_opcodes = follow, True
            elif (
                event == "opcode" and (code.co_filename, _reads(code).get(frame.f_lasti)) in passed
            ):
                strays.append(f"{code.co_filename}:{frame.f_lineno}")
            return follow

        earlier = sys.gettrace()
        # Python 3.12 reports instructions only if some frame has asked for them beforehand.
        sys._getframe().f_trace_opcodes = True
        sys.settrace(follow)  # type: ignore[arg-type]
        try:
            call()
        finally:
            sys.settrace(earlier)
        return strays[0] if strays else ""
