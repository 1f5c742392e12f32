"""Which instructions a path ran, so that the real call can be held to the same ones.

A wrong model may send the interpreter past a branch that Python takes, and still end in the same
lottery on the one instance that is tried. Python's own trace shows that it happened.
"""

import dis
import sys
from collections.abc import Callable, Mapping
from types import CodeType, FrameType

_READS = {number for name, number in dis.opmap.items() if name.startswith("LOAD_")}
"""No branch does anything without one, and unlike clean-up code, they run alike in both."""


def is_library_code(code: CodeType, namespace: Mapping[str, object]) -> bool:
    """Whether the code is Python's, hetloc's or generated, and so not the user's."""
    is_generated = code.co_filename.startswith("<attrs") or "__create_fn__" in code.co_qualname
    package = str(namespace.get("__name__")).partition(".")[0]
    return is_generated or package == "hetloc" or package in sys.stdlib_module_names


class Footprint:
    def __init__(self) -> None:
        # By identity, as two functions with the same text have equal code.
        self._reached: dict[int, tuple[CodeType, set[int]]] = {}

    def of(self, code: CodeType) -> set[int]:
        """The offsets of the instructions that were run, for the interpreter to add to."""
        return self._reached.setdefault(id(code), (code, set()))[1]

    def first_stray(self, call: Callable[[], object]) -> str:
        """The file and line at which the real call first leaves it, in a file that it touches."""
        files = {code.co_filename for code, _ in self._reached.values()}
        strays: list[str] = []

        def follow(frame: FrameType, event: str, _: object) -> Callable[..., object] | None:
            code = frame.f_code
            if event == "call":
                if code.co_filename not in files or is_library_code(code, frame.f_globals):
                    return None
                frame.f_trace, frame.f_trace_opcodes = follow, True
            elif event == "opcode" and not strays:
                offset = frame.f_lasti
                if code.co_code[offset] in _READS and offset not in self.of(code):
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
