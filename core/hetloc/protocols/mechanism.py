"""The Mechanism protocol, its two shortcuts, and the one checked way to call it."""

import inspect
from abc import abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import Any, Generic, Protocol, TypeVar, overload

from attrs import frozen

from hetloc.documents.instances import instance_text
from hetloc.errors import NotApplicableError, PluginError, TooLargeError, blame
from hetloc.geometry.line import Line
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.values.guarantees import Guarantee
from hetloc.values.lottery import Lottery, as_lottery, placement_text
from hetloc.values.plain import F1, F2, Placement

_Kind = TypeVar("_Kind")
_Summary = TypeVar("_Summary", bound=Hashable)


@frozen
class Domain(Generic[_Kind]):
    """Where a mechanism applies: instances of class ``kind`` that meet ``requires``."""

    description: str
    """Completes the sentence "It needs ..."."""
    kind: type[_Kind]
    requires: Callable[[_Kind], bool] | None = None

    def __contains__(self, instance: object) -> bool:
        return isinstance(instance, self.kind) and (not self.requires or self.requires(instance))


def _has_two_facilities(line: Line) -> bool:
    return len(line.facilities) == 2


TWO_ON_A_LINE: Domain[Line] = Domain("two facilities on a line", Line, _has_two_facilities)
"""The paper's setting, and the default domain."""
ANYWHERE: Domain[Any] = Domain("any instance", object)
"""The domain of a mechanism that uses only the Instance protocol."""


class Mechanism(Protocol):
    """Maps reports to the whole lottery over placements. It must not draw, or keep state.

    Subclass it to inherit the defaults, or use :func:`mechanism` on a function.
    """

    name: str
    domain: Domain[Any] = TWO_ON_A_LINE
    source: str = ""
    """Where it was published."""
    guarantees: Sequence[Guarantee] = ()

    @abstractmethod
    def __call__(self, instance: Any, /) -> Lottery | Placement:
        """The outcome for an instance in the domain."""


class SummaryMechanism(Mechanism, Protocol[_Summary]):
    """A mechanism for two facilities on a line that sees only a summary of who wants each.

    Write :meth:`summarise` and :meth:`decide`, and the audit covers far longer lines. A subclass
    that overrides ``__call__`` or ``domain`` is audited as a plain mechanism. For a type checker,
    give the summary's type, as in ``SummaryMechanism[int | None]``.
    """

    @abstractmethod
    def summarise(self, wanting: Sequence[int], /) -> _Summary:
        """A small hashable value, from the sorted positions (maybe none) that want a facility.

        Summaries that are equal must be interchangeable in :meth:`decide`.
        """

    @abstractmethod
    def decide(self, nodes: range, first: _Summary, second: _Summary, /) -> Lottery | Placement:
        """The outcome, from the line's nodes and the summaries for F1 and F2."""

    def __call__(self, line: Line, /) -> Lottery | Placement:
        """Summarise for each facility, then decide."""
        first, second = self.summarise(line.wanting(F1)), self.summarise(line.wanting(F2))
        return self.decide(line.nodes, first, second)


def is_summarised(candidate: Mechanism) -> bool:
    return (
        inspect.getattr_static(type(candidate), "__call__") is SummaryMechanism.__call__
        and candidate.domain == TWO_ON_A_LINE
    )


class _FunctionMechanism(Mechanism):
    def __init__(
        self,
        function: Callable[[Any], Lottery | Placement],
        name: str,
        domain: Domain[Any],
        source: str,
        guarantees: Sequence[Guarantee],
    ) -> None:
        self.function, self.__doc__ = function, function.__doc__
        self.name, self.domain, self.source = name, domain, source
        self.guarantees = tuple(guarantees)

    def __call__(self, instance: Any, /) -> Lottery | Placement:
        return self.function(instance)

    def __repr__(self) -> str:
        return f"<mechanism {self.name}>"


@overload
def mechanism(
    name: str, *, source: str = "", guarantees: Sequence[Guarantee] = ()
) -> Callable[[Callable[[Line], Lottery | Placement]], Mechanism]: ...
@overload
def mechanism(
    name: str, *, domain: Domain[_Kind], source: str = "", guarantees: Sequence[Guarantee] = ()
) -> Callable[[Callable[[_Kind], Lottery | Placement]], Mechanism]: ...
def mechanism(
    name: str,
    *,
    domain: Domain[Any] = TWO_ON_A_LINE,
    source: str = "",
    guarantees: Sequence[Guarantee] = (),
) -> Callable[[Callable[[Any], Lottery | Placement]], Mechanism]:
    """Decorator that makes a Mechanism of a function from an instance to its outcome."""
    if not isinstance(name, str):
        raise TypeError('give the mechanism a name: @hetloc.mechanism("my-name")')
    return lambda function: _FunctionMechanism(function, name, domain, source, guarantees)


def _view(rule: Mechanism, instance: Instance) -> object | None:
    """The instance or, failing that, the line or network that it wraps: whichever is in domain."""
    if instance in rule.domain:
        return instance
    base = getattr(instance, "base", None)
    return base if base is not None and base in rule.domain else None


def applies(rule: Mechanism, instance: Instance) -> bool:
    try:
        return _view(rule, instance) is not None
    except Exception as error:
        raise blame(f"mechanism {rule.name}", instance_text(instance), error) from error


def try_outcome(rule: Mechanism, instance: Instance) -> Lottery | None:
    """The checked lottery, or None outside the mechanism's domain."""
    try:
        view = _view(rule, instance)
        if view is None:
            return None
        lottery = as_lottery(rule(view))
    except TooLargeError:
        raise
    except Exception as error:
        raise blame(f"mechanism {rule.name}", instance_text(instance), error) from error
    for placement in lottery.placements:
        if not instance.is_feasible(placement):
            raise PluginError(
                f"mechanism {rule.name} failed on {instance_text(instance)}: "
                f"it gave the infeasible placement {placement_text(placement)}"
                f"{_flaw(instance, placement)}"
            )
    return lottery


def _flaw(instance: Instance, placement: Placement) -> str:
    if len(placement) != len(instance.facilities):
        return f", and there are {len(instance.facilities)} facilities"
    if not isinstance(instance, Territory):
        return ""
    missing = [node for node in placement if not instance._has_nodes((node,))]
    return f", as there is no node {missing[0]!r}" if missing else ", which uses a node twice"


def refusal(rule: Mechanism, instance: Instance) -> str:
    return (
        f"{rule.name} does not apply to {instance_text(instance)}: "
        f"it needs {rule.domain.description}"
    )


def outcome(mechanism: Mechanism, instance: Instance) -> Lottery:
    """Call a mechanism, and check that the instance is in its domain and the result feasible."""
    lottery = try_outcome(mechanism, instance)
    if lottery is None:
        raise NotApplicableError(refusal(mechanism, instance))
    return lottery
