"""Instances, agents and reports as short text, for messages."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import cast

from hetloc.geometry.instances import features_of, territory_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.features import Feature, features_text
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Node, Number, Placement, Report
from hetloc.text import counted, decimal_text, listed, printable

_AGENTS_IN_A_MESSAGE = 12


def is_wants(instance: Instance, report: Hashable) -> bool:
    """Whether a report is a set of facilities, as in the paper's model."""
    indices = range(len(instance.facilities))
    return isinstance(report, frozenset) and all(member in indices for member in report)


def wanted_names(instance: Instance, report: Hashable) -> list[str]:
    """For a report that is a set of facilities."""
    return [instance.facilities[facility] for facility in sorted(cast("Report", report))]


def report_text(instance: Instance, report: Hashable) -> str:
    return (
        listed(wanted_names(instance, report))
        if is_wants(instance, report)
        else decimal_text(report)
    )


def amount_text(instance: Instance, amount: Number) -> str:
    """A cost or a value: as a decimal where the instance has decimals, and else as a fraction."""
    return (
        decimal_text(Fraction(amount)) if Feature.DECIMALS in features_of(instance) else str(amount)
    )


def node_text(instance: Instance, node: Node | None) -> str:
    """The planner's name for a node if she gave one. A facility that is not built is a dash."""
    territory = territory_of(instance)
    if node is None:
        return "-"
    return decimal_text(territory.site_names.get(node, node) if territory else node)


def sites_text(instance: Instance, placement: Placement) -> str:
    return f"({', '.join(node_text(instance, node) for node in placement)})"


def outcome_text(instance: Instance, lottery: Lottery) -> str:
    if len(lottery) == 1:
        return sites_text(instance, lottery.placements[0])
    return " + ".join(f"{chance} {sites_text(instance, nodes)}" for nodes, chance in lottery)


def grid_text(grid: Sequence[Node]) -> str:
    return (
        f"a grid of {len(grid):,} points from {decimal_text(grid[0])} to {decimal_text(grid[-1])}"
    )


def twin_of(instance: Instance) -> Territory | None:
    """The line or network with the same agents and reports, which can stand for it in text."""
    territory = territory_of(instance)
    if territory is None or territory is instance:
        return territory
    is_same = territory.reports == tuple(instance.reports) and territory.agents == tuple(
        instance.agents
    )
    return territory if is_same else None


def notation_of(instance: Instance) -> str | None:
    twin = twin_of(instance)
    return twin.notation() if twin else None


def instance_text(instance: Instance) -> str:
    """The notation where there is one; else who reports what, or for many agents a summary."""
    territory, notes = territory_of(instance), []
    if territory and territory.is_continuous and 0 < len(territory.sites) <= _AGENTS_IN_A_MESSAGE:
        notes.append(f"sites at {listed(map(decimal_text, territory.sites))}")
    if territory and territory.prediction is not None:
        notes.append(f"the prediction {decimal_text(territory.prediction)}")
    return _profile_text(instance) + f" with {', and '.join(notes)}" * bool(notes)


def _profile_text(instance: Instance) -> str:
    twin = twin_of(instance)
    if twin and (notation := twin.notation()):
        first = twin.nodes[0]
        notes = ["no agents"] * (not twin.agents) + [f"from node {first}"] * (first != 1)
        return f"{notation} ({', '.join(notes)})" if notes else notation
    if not 0 < len(instance.agents) <= _AGENTS_IN_A_MESSAGE:
        return str(twin or f"an instance with {len(instance.agents):,} agents")
    # A hand-written instance's reports may equal its agents' places by mere chance.
    reports_places = territory_of(instance) is not None or instance.agents is instance.reports
    if reports_places and tuple(instance.agents) == tuple(instance.reports):
        return "agents at (" + ", ".join(map(decimal_text, instance.agents)) + ")"

    def brief(report: Hashable) -> str:
        if is_wants(instance, report):
            return "+".join(wanted_names(instance, report)) or "nothing"
        return decimal_text(report)

    pairs = zip(instance.agents, instance.reports, strict=True)
    return printable("{" + ", ".join(f"{decimal_text(at)}: {brief(r)}" for at, r in pairs) + "}")


def layout_text(instance: Instance) -> str:
    """The public part of an instance: x for an agent and . for an empty node, on a short line."""
    base = territory_of(instance)
    if base is None or not base.has_short_notation:
        is_few = 0 < len(instance.agents) <= _AGENTS_IN_A_MESSAGE
        notes = [f"at {listed(map(decimal_text, instance.agents))}"] * is_few
        if base and base.features:
            notes.append(f"with {features_text(base.features)}")
        return f"{base or type(instance).__name__}" + f" ({'; '.join(notes)})" * bool(notes)
    marks = "".join("x" if node in base.agents else "." for node in base.nodes)
    extras = [counted(len(base.facilities), "facility")] * (len(base.facilities) != 2)
    extras += ["shared nodes"] * base.shared
    return f"{marks} ({', '.join(extras)})" if extras else marks


class Described:
    """Defers :func:`instance_text` until a message needs it."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance

    def __str__(self) -> str:
        return instance_text(self._instance)


def agent_label(instance: Instance, agent: int) -> str:
    base, home = territory_of(instance), instance.agents[agent]
    name = printable(base.names[agent]) if base and len(base.names) > agent else ""
    has_neighbours = base is None or base is not instance or Feature.SHARED_PLACES in base.features
    if not name and has_neighbours and instance.agents.count(home) > 1:
        name = f"agent {agent + 1}"
    noun = "" if base and base.is_continuous else "node "
    return f"{name or 'the agent'} at {noun}{decimal_text(home)}"
