"""An instance of a user's own class as a table of its costs, so that no code need be stored."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Self

from attrs import evolve, field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.instances import features_of
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.instance import Instance, UtilityInstance, list_placements
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import (
    Json,
    node_json,
    number_from,
    only_keys,
    typed,
    value_from,
    value_json,
)
from hetloc.protocols.values.lottery import as_placement
from hetloc.protocols.values.plain import Node, Number, Placement, Reports, exact
from hetloc.registry.calls.instances import placement_cost, report_space
from hetloc.text import quoted

MAX_TABULATED_COSTS = 2_000_000


@frozen
class _Tabulated:
    facilities: tuple[str, ...]
    agents: tuple[Node, ...]
    reports: tuple[Hashable, ...]
    _rows: Mapping[Hashable, int] = field(repr=False, hash=False)
    _columns: Mapping[Placement, int] = field(repr=False, hash=False)
    _amounts: Sequence[Sequence[Sequence[Number]]] = field(repr=False, hash=False)
    """By agent, report and placement."""

    def allowed_reports(self) -> list[Hashable]:
        return list(self._rows)

    def placements(self) -> list[Placement]:
        return list(self._columns)

    def is_feasible(self, placement: Placement) -> bool:
        return placement in self._columns

    def _amount(self, agent: int, placement: Placement) -> Number:
        return self._amounts[agent][self._rows[self.reports[agent]]][self._columns[placement]]

    def with_reports(self, changes: Mapping[int, Hashable]) -> Self:
        reports = tuple(changes.get(agent, report) for agent, report in enumerate(self.reports))
        for report in reports:
            if report not in self._rows:
                raise InputError(f"{quoted(report)} is not among the allowed reports")
        return evolve(self, reports=reports)


class TabulatedCosts(_Tabulated):
    def cost(self, agent: int, placement: Placement) -> Number:
        return self._amount(agent, placement)


class TabulatedUtilities(_Tabulated, UtilityInstance):
    def utility(self, agent: int, placement: Placement) -> Number:
        return self._amount(agent, placement)


def tabulated_fields(instance: Instance) -> Json:
    if Feature.WEIGHTS in features_of(instance):
        raise InputError(
            "a table of costs cannot hold weights; store the line or network, and name its setting"
        )
    agents, allowed = range(len(instance.agents)), report_space(instance, Reports.ANY)
    if strays := set(instance.reports).difference(allowed):
        raise InputError(f"it cannot be stored, as {quoted(strays.pop())} is no allowed report")
    try:
        limit = MAX_TABULATED_COSTS // max(len(agents) * len(allowed), 1)
        placements = list_placements(instance, limit)
    except TooLargeError:
        raise TooLargeError(
            "an Instance of your own is stored as a table, and its agents times reports times "
            f"placements is over {MAX_TABULATED_COSTS:,}"
        ) from None

    def row(agent: int, report: Hashable) -> list[int | str]:
        told = instance.with_reports({agent: report})
        sign = -1 if has_utilities(instance) else 1
        return [node_json(sign * placement_cost(told, agent, each)) for each in placements]

    amounts = [[row(agent, report) for report in allowed] for agent in agents]
    return {
        "facilities": list(instance.facilities),
        "agents": [
            {"position": value_json(node), "report": value_json(report)}
            for node, report in zip(instance.agents, instance.reports, strict=True)
        ],
        "allowed": list(map(value_json, allowed)),
        "placements": list(map(value_json, placements)),
        "utilities" if has_utilities(instance) else "costs": amounts,
    }


def from_tabulated(document: Json) -> Instance:
    amounts_key = "utilities" if "utilities" in document else "costs"
    only_keys(
        document, "format", "kind", "facilities", "agents", "allowed", "placements", amounts_key
    )
    facilities, agents = typed(document, "facilities", list), typed(document, "agents", list)
    allowed = list(map(value_from, typed(document, "allowed", list)))
    placements = [as_placement(value_from(each)) for each in typed(document, "placements", list)]
    amounts = [
        [[exact(number_from(amount)) for amount in row] for row in rows]
        for rows in typed(document, amounts_key, list)
    ]
    if len(set(allowed)) < len(allowed) or len(set(placements)) < len(placements):
        raise InputError("it lists a report or a placement twice")
    if not placements or any(len(placement) != len(facilities) for placement in placements):
        raise InputError("it needs placements, each with an entry for each facility")
    shape = [[len(placements)] * len(allowed)] * len(agents)
    if [list(map(len, rows)) for rows in amounts] != shape:
        raise InputError(f'"{amounts_key}" needs a number for each agent, report and placement')
    if not all(
        isinstance(agent, dict) and agent.keys() == {"position", "report"} for agent in agents
    ):
        raise InputError('each agent needs a "position" and a "report"')
    kind = TabulatedUtilities if amounts_key == "utilities" else TabulatedCosts
    return kind(
        tuple(map(str, facilities)),
        as_placement([value_from(agent["position"]) for agent in agents]),
        tuple(value_from(agent["report"]) for agent in agents),
        {report: at for at, report in enumerate(allowed)},
        {placement: at for at, placement in enumerate(placements)},
        amounts,
    ).with_reports({})
