"""What there is to draw of each kind of value, whatever the medium."""

from collections import defaultdict
from fractions import Fraction
from typing import Any

from attrs import evolve, frozen

from hetloc.auditing.results import AuditReport, Truthfulness, WorstCase
from hetloc.calling.abilities import territory_of
from hetloc.calling.witness import Witness
from hetloc.certificates.certificate import Certificate
from hetloc.errors import InputError
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.reading.sources import as_instance
from hetloc.running.results import Result, RunReport
from hetloc.text import listed, printable
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Node


@frozen
class Panel:
    """One instance, and the outcomes to show on it, each with its label."""

    title: str
    instance: Instance
    outcomes: tuple[tuple[str, Lottery], ...] = ()
    liars: tuple[Node, ...] = ()
    verb: str = "wants"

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
            return _before_and_after(subject)
        case WorstCase():
            title = (
                f"{printable(subject.objective)}: ratio {subject.ratio} "
                f"({subject.value} against an optimum of {subject.optimum})"
            )
            return [Panel(title, subject.instance, (("", subject.lottery),))]
        case AuditReport(truthful=Truthfulness(witness=Witness() as witness)):
            return _before_and_after(witness)
        case AuditReport():
            worst = (panels_of(case)[0] for case in subject.ratios.values())
            return [evolve(p, title=f"{printable(subject.mechanism)}, {p.title}") for p in worst]
        case Lottery() | Certificate():
            raise InputError(f"a {type(subject).__name__} has no picture; draw a run or an audit")
    return [Panel("", as_instance(subject))]


def panels_to_plot(subject: Any) -> list[Panel]:
    if not (panels := panels_of(subject)):
        raise InputError("there is nothing to draw: no lie was found, and no ratio was asked for")
    return panels


def _before_and_after(witness: Witness) -> list[Panel]:
    who = "the liar pays" if len(witness.liars) == 1 else "the liars pay"
    sides = (
        ("Truth", witness.honest_costs, witness.instance, witness.honest_lottery, "wants"),
        ("Lie", witness.lying_costs, witness.reported, witness.lying_lottery, "says"),
    )
    return [
        Panel(f"{side}: {who} {listed(costs)}", instance, (("", lottery),), witness.agents, verb)
        for side, costs, instance, lottery, verb in sides
    ]
