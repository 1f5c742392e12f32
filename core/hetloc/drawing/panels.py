"""What there is to draw of each kind of value, whatever the medium."""

from collections import defaultdict
from fractions import Fraction
from typing import Any

from attrs import frozen

from hetloc.auditing.results import AuditReport, WorstCase
from hetloc.errors import InputError
from hetloc.model.instance import Instance
from hetloc.model.lottery import Lottery
from hetloc.model.territory import Territory, territory_of
from hetloc.model.values import Node
from hetloc.model.witness import Witness
from hetloc.reading.sources import as_instance
from hetloc.running.results import Result, RunReport
from hetloc.text import listed, printable


@frozen
class Panel:
    """One instance, and the outcomes to show on it, each with its label."""

    title: str
    instance: Instance
    outcomes: tuple[tuple[str, Lottery], ...] = ()
    liars: tuple[Node, ...] = ()

    @property
    def ground(self) -> Territory:
        if (found := territory_of(self.instance)) is None:
            raise InputError(
                "only a line or a network, or an Instance that wraps one, can be drawn"
            )
        return found

    @property
    def facilities(self) -> list[str]:
        return list(map(printable, self.instance.facilities))


def chances(lottery: Lottery, facility: int) -> dict[Node, Fraction]:
    """The probability that a facility lands on each node."""
    found: dict[Node, Fraction] = defaultdict(Fraction)
    for placement, chance in lottery:
        found[placement[facility]] += chance
    return dict(found)


def panels_of(subject: Any) -> list[Panel]:
    match subject:
        case RunReport():
            outcomes = tuple((printable(r.mechanism), r.lottery) for r in subject.results)
            return [Panel("", subject.instance, outcomes)]
        case Result():
            return [Panel("", subject.instance, ((printable(subject.mechanism), subject.lottery),))]
        case Witness():
            honest, lying = (
                f"the {'liar pays' if len(costs) == 1 else 'liars pay'} {listed(costs)}"
                for costs in (subject.honest_costs, subject.lying_costs)
            )
            return [
                Panel(
                    f"Truth: {honest}",
                    subject.instance,
                    (("", subject.honest_lottery),),
                    subject.agents,
                ),
                Panel(
                    f"Lie: {lying}",
                    subject.reported,
                    (("", subject.lying_lottery),),
                    subject.agents,
                ),
            ]
        case WorstCase():
            title = (
                f"{printable(subject.objective)}: ratio {subject.ratio} "
                f"({subject.value} against an optimum of {subject.optimum})"
            )
            return [Panel(title, subject.instance, (("", subject.lottery),))]
        case AuditReport():
            witness = subject.truthful and subject.truthful.witness
            parts = [witness] if witness else list(subject.ratios.values())
            return [panel for part in parts for panel in panels_of(part)]
    return [Panel("", as_instance(subject))]
