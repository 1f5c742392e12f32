"""The DeviationSearch protocol, and the helper that turns an attempted lie into a witness."""

import time
import warnings
from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Protocol, runtime_checkable

from attrs import field, frozen

from hetloc.calling.witness import Witness
from hetloc.documents.instances import agent_label
from hetloc.errors import InputError, TooLargeError
from hetloc.protocols.instance import Instance, agent_cost, mean_cost_function, report_space
from hetloc.protocols.mechanism import Mechanism, outcome, try_outcome
from hetloc.space import Space
from hetloc.text import counted
from hetloc.values.guarantees import as_cost, as_reports
from hetloc.values.plain import Cost, Gain, Ratio, Report, Reports, at_least, option

MAX_SEARCH_SECONDS = 3600
_SECONDS_WORTH_A_WARNING = 60


def _as_gain(value: Gain | str) -> Gain:
    return option(Gain, value)


@frozen(kw_only=True)
class Rules:
    """Which lies count, and how much a sampling search may spend on finding one."""

    reports: Reports = field(default=Reports.ANY, converter=as_reports)
    cost: Cost = field(default=Cost.EXPECTED, converter=as_cost)
    coalition: int = 1
    """The most agents that may lie together."""
    gain: Gain = field(default=Gain.ALL, converter=_as_gain)
    seed: int = 0
    budget: int = 5000
    """How many candidates a sampling search may try."""

    def __attrs_post_init__(self) -> None:
        at_least(1, "the coalition size", self.coalition)
        at_least(1, "the budget", self.budget)


class DeviationSearch(Protocol):
    """Looks for profitable lies on one instance."""

    name: str
    exhaustive_up_to: int = 0
    """It tries every lie by coalitions up to this size. With 0, it never supports ``holds``."""

    @abstractmethod
    def lies(self, mechanism: Mechanism, instance: Instance, rules: Rules) -> Iterator[Witness]:
        """Yield profitable lies, simplest first. :class:`LieTester` builds them."""


@runtime_checkable
class SpaceSearch(Protocol):
    """An optional ability of a search: exploring a space that is too large to cover."""

    def explore(
        self, space: Space, score: Callable[[Instance], Ratio | None], rules: Rules
    ) -> Iterator[Instance]:
        """Score up to ``rules.budget`` instances, yielding each that beats all before it.

        The score is None outside the mechanism's domain.
        """


class LieTester:
    """Tries lies against one instance, running the mechanism on the truth only once."""

    reports: tuple[Report, ...]
    """What an agent may report under the rules."""

    def __init__(self, mechanism: Mechanism, instance: Instance, rules: Rules) -> None:
        self._mechanism, self._instance, self._rules = mechanism, instance, rules
        if rules.cost is Cost.AT_MEAN:
            mean_cost_function(instance)
        check_reports(instance, rules.reports)
        self.reports = report_space(instance, rules.reports)
        self._honest = outcome(mechanism, instance)

    def attempt(self, changes: Mapping[int, Report]) -> Witness | None:
        """The witness if these agents profit by reporting so, and None if they do not.

        A lie that leaves the mechanism's domain has no outcome, so it does not profit.
        """
        reported = self._instance.with_reports(changes)
        lottery = try_outcome(self._mechanism, reported)
        if lottery is None or lottery == self._honest:
            return None
        liars, reading = tuple(sorted(changes)), self._rules.cost
        before: list[Fraction] = []
        after: list[Fraction] = []
        for liar in liars:
            before.append(agent_cost(self._instance, liar, self._honest, reading))
            after.append(agent_cost(self._instance, liar, lottery, reading))
            if after[-1] > before[-1] or (after[-1] == before[-1] and self._rules.gain is Gain.ALL):
                return None
        if before == after:
            return None
        return Witness(
            instance=self._instance,
            reported=reported,
            liars=liars,
            honest_lottery=self._honest,
            lying_lottery=lottery,
            honest_costs=tuple(before),
            lying_costs=tuple(after),
            cost=reading,
        )

    def expect(self, attempts: int) -> None:
        """Raise :class:`TooLargeError` if this many attempts would take an hour; warn of less."""
        if attempts < 1000:
            return
        started = time.process_time()
        for report in self.reports[-3:]:
            self.attempt({0: report})
        # A floor on the time of one attempt guards against a coarse clock.
        seconds = max((time.process_time() - started) / 3, 1e-5)
        if attempts > MAX_SEARCH_SECONDS / seconds:
            raise TooLargeError(
                f"trying {counted(attempts, 'lie')} would take over an hour; "
                "use a smaller --coalition, or sample them with --search random"
            )
        if attempts * seconds > _SECONDS_WORTH_A_WARNING:
            warnings.warn(
                f"trying {counted(attempts, 'lie')} may take about {attempts * seconds / 60:.0f} "
                "min; --search random samples them",
                stacklevel=2,
            )


def check_reports(instance: Instance, reports: Reports) -> None:
    if reports is Reports.NONEMPTY and not all(instance.reports):
        idle = list(instance.reports).index(frozenset())
        raise InputError(
            f"{agent_label(instance, idle)} wants nothing, which nonempty reports rule out; "
            "use --reports any"
        )
