"""What there is to draw of each kind of value, whatever the medium."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from attrs import evolve, frozen

from hetloc.auditing.results import AuditReport, Truthfulness, WorstCase
from hetloc.calling.abilities import has_utilities, territory_of, weights_of
from hetloc.calling.witness import Witness
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.verifier import Verification
from hetloc.designing.scanning import Scan
from hetloc.documents.descriptions import is_wants, layout_text, report_text
from hetloc.drawing.amounts import fraction, writer_for
from hetloc.errors import InputError
from hetloc.geometry.line import Line
from hetloc.geometry.scaled_line import ScaledLine
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.proving.results import Claim, Failure, Proof
from hetloc.reading.sources import as_instance
from hetloc.running.results import Result, RunReport
from hetloc.text import listed, printable
from hetloc.values.display import Displayable
from hetloc.values.features import Feature
from hetloc.values.lottery import Lottery
from hetloc.values.plain import UNBUILT, Node, Number


class Group(NamedTuple):
    """Those who want one facility or, if ``facility`` is None, all agents."""

    label: str
    facility: int | None
    agents: Sequence[int]


@frozen(slots=False)
class Panel:
    """One instance, and the outcomes to show on it, each with its label."""

    title: str
    instance: Instance
    outcomes: tuple[tuple[str, Lottery], ...] = ()
    liars: tuple[Node, ...] = ()
    verb: str = "wants"
    is_layout: bool = False
    """Whether only the agents' places matter, and not their reports."""

    @cached_property
    def landings(self) -> set[Node]:
        """Every node on which some facility can land."""
        placements = (nodes for _, lottery in self.outcomes for nodes in lottery.placements)
        return {node for nodes in placements for node in nodes if node is not UNBUILT}

    @cached_property
    def ground(self) -> Territory | None:
        """The line, network or table, if there is one and all that is to be drawn lies on it."""
        ground = territory_of(self.instance)
        if ground is None or not ground._has_nodes(tuple(self.landings)):
            return None
        homes = tuple(self.instance.agents)
        return ground if homes == ground.agents or ground._has_nodes(homes) else None

    @property
    def line(self) -> Line | ScaledLine | None:
        return self.ground if isinstance(self.ground, Line | ScaledLine) else None

    @property
    def facilities(self) -> list[str]:
        return list(map(printable, self.instance.facilities))

    @property
    def sites(self) -> Sequence[Node]:
        """The candidate sites, if they are not simply all nodes."""
        ground = self.ground
        is_limited = ground and ground.features & {Feature.SITES, Feature.DISTANCE_TABLE}
        return ground.candidates if ground and is_limited else ()

    @property
    def has_weights(self) -> bool:
        ground = territory_of(self.instance)
        return ground is not None and Feature.WEIGHTS in ground.features

    @cached_property
    def has_wants(self) -> bool:
        """Whether the reports are sets of facilities, and are to be shown."""
        instance = self.instance
        return not self.is_layout and all(is_wants(instance, r) for r in set(instance.reports))

    @property
    def everyone(self) -> Group:
        return Group("agents", None, range(len(self.instance.agents)))

    @cached_property
    def wanting(self) -> list[Group]:
        """A group for each facility, or none where that would tell nothing."""
        reports, count = self.instance.reports, len(self.facilities)
        if not self.has_wants or (count > 2 and all(len(r) == count for r in set(reports))):
            return []
        return [
            Group(f"{self.verb} {name}", at, [i for i, wants in enumerate(reports) if at in wants])
            for at, name in enumerate(self.facilities)
        ]

    @property
    def all_want_all(self) -> bool:
        return self.has_wants and not self.wanting

    def people(self, group: Group, *, weighted: bool = False) -> dict[Node, Number]:
        """How many of a group's agents are at each place, or how many they stand for."""
        homes, weights = self.instance.agents, weights_of(self.instance)
        found: dict[Node, Number] = defaultdict(int)
        for agent in group.agents:
            found[homes[agent]] += weights[agent] if weighted else 1
        return dict(found)

    def _at_each_place(self, texts: Sequence[str]) -> dict[Node, list[str]]:
        found: dict[Node, list[str]] = defaultdict(list)
        for home, text in zip(self.instance.agents, texts, strict=False):
            found[home].append(printable(text))
        return dict(found)

    def names(self) -> dict[Node, list[str]]:
        ground = territory_of(self.instance)
        return self._at_each_place(ground.names if ground else ())

    def other_reports(self) -> dict[Node, list[str]]:
        """The reports at each place, if they are neither sets of facilities nor the places."""
        instance = self.instance
        if self.is_layout or self.has_wants or tuple(instance.reports) == tuple(instance.agents):
            return {}
        return self._at_each_place([report_text(instance, each) for each in instance.reports])

    def one_outcome_each(self) -> list["Panel"]:
        singles = [evolve(self, title=self.title or o[0], outcomes=(o,)) for o in self.outcomes]
        return singles or [self]


def chances(lottery: Lottery, facility: int) -> dict[Node, Fraction]:
    """The probability that a facility lands on each node. It may also be left unbuilt."""
    found: dict[Node, Fraction] = defaultdict(Fraction)
    for placement, chance in lottery:
        if placement[facility] is not UNBUILT:
            found[placement[facility]] += chance
    return dict(found)


def mechanism_label(result: Result) -> str:
    return printable(result.mechanism) + ("" if result.finished else " (unfinished)")


def panels_of(subject: object) -> list[Panel]:
    match subject:
        case RunReport():
            outcomes = tuple((mechanism_label(result), result.lottery) for result in subject)
            return [Panel("", subject.instance, outcomes)]
        case Result():
            return [Panel("", subject.instance, ((mechanism_label(subject), subject.lottery),))]
        case Witness():
            return _before_and_after(subject)
        case WorstCase():
            return [_worst_case(subject)]
        case AuditReport(truthful=Truthfulness(witness=Witness() as witness)):
            return _before_and_after(witness)
        case AuditReport():
            worst = map(_worst_case, subject.ratios.values())
            return [evolve(p, title=f"{printable(subject.mechanism)}, {p.title}") for p in worst]
        case Truthfulness() | Claim():
            return panels_of(subject.witness) if subject.witness else []
        case Proof():
            return next(filter(None, map(panels_of, subject.claims)), [])
        case Failure():
            return [Panel("", subject.instance)]
        case Certificate():
            return [Panel(layout_text(subject.layout), subject.layout, is_layout=True)]
        case Scan():
            return panels_of(subject.hardest)
        case Verification():
            return panels_of(subject.certificate)
        case Displayable() if not hasattr(subject, "with_reports"):
            raise InputError(f"a {type(subject).__name__} has no picture; draw a run or an audit")
    return [Panel("", as_instance(subject))]


def panels_to_plot(subject: object) -> list[Panel]:
    if not (panels := panels_of(subject)):
        raise InputError("there is nothing to draw: no lie was found, and there is no worst case")
    return panels


def _worst_case(worst: WorstCase) -> Panel:
    write = writer_for(worst.instance)
    title = (
        f"{printable(worst.objective)}: ratio {fraction(worst.ratio)} "
        f"({write(worst.value)} against an optimum of {write(worst.optimum)})"
    )
    return Panel(title, worst.instance, (("", worst.lottery),))


def _before_and_after(witness: Witness) -> list[Panel]:
    verb = "get" if has_utilities(witness.instance) else "pay"
    who = f"the liar {verb}s" if len(witness.liars) == 1 else f"the liars {verb}"
    write = writer_for(witness.instance)
    sides = (
        ("Truth", witness.honest_costs, witness.instance, witness.honest_lottery, "wants"),
        ("Lie", witness.lying_costs, witness.reported, witness.lying_lottery, "says"),
    )
    return [
        Panel(
            f"{side}: {who} {listed(write(abs(cost)) for cost in costs)}",
            instance,
            (("", lottery),),
            tuple(instance.agents[liar] for liar in witness.liars),
            says,
        )
        for side, costs, instance, lottery, says in sides
    ]
