"""A setting: another model on the same lines and networks."""

from typing import Protocol

from hetloc.protocols.instance import Setting as Setting


class PrivateSetting(Setting, Protocol):
    """Subclass this where an agent's place is her report, so that there is only one layout."""
