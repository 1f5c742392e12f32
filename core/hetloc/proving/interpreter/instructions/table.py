"""The table from an instruction's name to its action."""

import sys
from collections.abc import Callable
from typing import Protocol, TypeAlias

from hetloc.proving.interpreter.frames import Frame
from hetloc.proving.interpreter.standins import Value

VERSIONS = ((3, 11), (3, 12), (3, 13))
"""An instruction may keep its name and change its meaning, so other versions are refused."""
IS_3_11 = sys.version_info[:2] == (3, 11)


class Instruction(Protocol):
    """What the actions read of :class:`dis.Instruction`."""

    opname: str
    opcode: int
    offset: int
    arg: int
    argval: Value
    argrepr: str


Action: TypeAlias = Callable[[Frame, Instruction], None]
ACTIONS: dict[str, Action] = {}


def action(*names: str) -> Callable[[Action], Action]:
    def register(function: Action) -> Action:
        ACTIONS.update(dict.fromkeys(names, function))
        return function

    return register
