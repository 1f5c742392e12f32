"""A setting: another model on the same lines and networks."""

from abc import abstractmethod
from typing import Protocol

from hetloc.protocols.instance import Instance


class Setting(Protocol):
    """Turns a line or a network into an Instance of another kind.

    If only the cost differs, subclass :class:`CostSetting`.
    """

    name: str

    @abstractmethod
    def __call__(self, base: Instance) -> Instance:
        """The instance that has the agents of ``base``, in the same order."""


class PrivateSetting(Setting, Protocol):
    """Subclass this where an agent's place is her report, so that there is only one layout."""
