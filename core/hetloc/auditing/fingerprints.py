"""What tells a plugin from an edited one of the same name, for checkpoints."""

import inspect

from hetloc.certificates.certificate import Certificate
from hetloc.parallel.folding import digest
from hetloc.protocols.hooks import PROJECT
from hetloc.registry.lookup import plugins


def code_digest(part: object) -> str | None:
    """Of a certificate's table, or of a plugin's own function or class, if it can be read.

    hetloc's own code is left out, so that a checkpoint outlives an upgrade.
    """
    if any(entry.part is part and entry.distribution == PROJECT for entry in plugins().plugins):
        return None
    code = getattr(part, "function", None) or getattr(part, "term", None) or type(part)
    if isinstance(owner := getattr(code, "__self__", None), Certificate):
        return digest([[[p, str(chance)] for p, chance in row] for row in owner._table.values()])
    if str(getattr(code, "__module__", "")).startswith(f"{PROJECT}."):
        return None
    try:
        return digest(inspect.getsource(code))
    except (OSError, TypeError):
        return None
