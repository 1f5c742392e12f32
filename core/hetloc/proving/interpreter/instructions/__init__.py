"""What each of CPython's instructions does. One that is not listed is refused."""

from hetloc.proving.interpreter.instructions import control, data, variables
from hetloc.proving.interpreter.instructions.table import ACTIONS, VERSIONS

__all__ = ["ACTIONS", "VERSIONS", "control", "data", "variables"]
