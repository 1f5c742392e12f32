"""Turns an attempted lie into a witness, if it pays."""

import time
import warnings
from collections.abc import Hashable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from hetloc.errors import TooLargeError
from hetloc.geometry.instances import continuum_of_reports
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.plain import Cost, Gain
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.instances import (
    agent_cost,
    check_reports,
    mean_cost_function,
    report_space,
)
from hetloc.registry.calls.mechanisms import outcome, try_outcome
from hetloc.registry.calls.witness import Witness
from hetloc.runtime.deadline import current_effort
from hetloc.text import argument, counted

MAX_SEARCH_SECONDS = 3600
_SECONDS_WORTH_A_WARNING = 10


def sampling_option() -> str:
    return argument("search", flag="--search random")


class LieTester:
    """Tries lies against one instance, running the mechanism on the truth only once."""

    def __init__(self, mechanism: Mechanism, instance: Instance, rules: Rules) -> None:
        self._mechanism, self._instance, self._rules = mechanism, instance, rules
        if rules.cost is Cost.AT_MEAN:
            mean_cost_function(instance)
        check_reports(instance, rules.reports)
        started = time.process_time()
        self._honest = outcome(mechanism, instance)
        self._seconds_of_an_outcome = time.process_time() - started
        self._attempts = self._expected = 0

    @cached_property
    def reports(self) -> tuple[Any, ...]:
        """What an agent may report under the rules. Of the points of a continuum, its grid."""
        return report_space(self._instance, self._rules.reports)

    def allows(self, report: Hashable) -> bool:
        """Whether an agent may report this under the rules."""
        if (metric := continuum_of_reports(self._instance)) is not None:
            return metric.has_place(report)
        return report in self.reports

    def attempt(self, changes: Mapping[int, Hashable]) -> Witness | None:
        """The witness if these agents profit by reporting so, and None if they do not.

        A lie that leaves the mechanism's domain has no outcome, so it does not profit.
        """
        self._attempts += 1
        if self._attempts <= self._expected:
            current_effort().count(self._attempts, self._expected)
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
        """Raise :class:`TooLargeError` if this many attempts would take an hour; warn of less.

        It also tells the progress bar how many there will be.
        """
        self._expected = attempts
        if attempts < 1000 and attempts * self._seconds_of_an_outcome < _SECONDS_WORTH_A_WARNING:
            return
        started = time.process_time()
        for report in self.reports[-3:]:
            self.attempt({0: report})
        # A floor on the time of one attempt guards against a coarse clock.
        seconds = max((time.process_time() - started) / 3, 1e-5)
        if attempts > MAX_SEARCH_SECONDS / seconds:
            raise TooLargeError(
                f"trying {counted(attempts, 'lie')} would take over an hour; "
                + f"use a smaller {argument('coalition')}, or " * (self._rules.coalition > 1)
                + f"sample them in an audit with {sampling_option()}"
            )
        if attempts * seconds > _SECONDS_WORTH_A_WARNING:
            total = attempts * seconds
            estimate = f"{total:.0f} s" if total < 90 else f"{total / 60:.0f} min"
            warnings.warn(
                f"trying {counted(attempts, 'lie')} may take about {estimate}, which "
                f"{argument('time_limit')} does not cover; "
                f"an audit with {sampling_option()} samples them",
                stacklevel=2,
            )
