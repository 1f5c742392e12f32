"""Checks the rules of the Instance protocol, on which every exhaustive verdict rests."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice, product
from typing import TypeVar

from hetloc.errors import NotApplicableError, PluginError, TooLargeError, blaming
from hetloc.geometry.descriptions import Described, agent_label, instance_text
from hetloc.geometry.instances import weights_of
from hetloc.geometry.settings import CostInstance, CostSetting
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.lottery import placement_text
from hetloc.protocols.values.plain import Number, Placement, Reports
from hetloc.registry.calls.instances import MAX_REPORTS, placement_cost, report_space
from hetloc.registry.calls.settings import with_profile
from hetloc.runtime.deadline import current_effort

_LISTED_PLACEMENTS = 50_000
_SAMPLE = 40
_FEW = 8
COSTS_TO_CHECK_IN_FULL = 500_000
_Item = TypeVar("_Item")


class Contract:
    """Compares each profile of one layout with the first, and each cost with its last value.

    :param base: the layout, before the setting is applied.
    """

    def __init__(self, base: Instance, setting: Setting | None, layout: Instance) -> None:
        self._base, self._setting, self._layout = base, setting, layout
        self._costs: dict[tuple[int, Hashable, Placement], tuple[Number, Instance]] = {}
        with blaming(f"the instance {type(layout).__name__}", Described(layout)):
            self._reports = tuple(layout.reports)
            self._allowed = list(islice(layout.allowed_reports(), MAX_REPORTS))
            listed = _first_placements(layout)
            self.placements = listed or []
            if listed == []:
                raise self._broken("there is a feasible placement", layout)
            if len(set(self._allowed)) < len(self._allowed):
                raise self._broken("each allowed report is listed once", layout)
            if not all(isinstance(placement, tuple) for placement in self.placements):
                raise self._broken("each placement is a tuple", layout)
            if len(set(self.placements)) < len(self.placements):
                raise self._broken("each placement is listed once", layout)
            if any(len(placement) != len(layout.facilities) for placement in self.placements):
                raise self._broken("a placement has an entry for each facility", layout)

    def _broken(self, rule: str, instance: Instance, detail: str = "") -> PluginError:
        return PluginError(
            f"{type(self._layout).__name__} breaks the rule that {rule}: "
            f"{detail or 'see'} {instance_text(instance)}"
        )

    def check(self, profile: Sequence[Hashable], placements: Iterable[Placement] | None) -> None:
        """Check one profile, and its costs at these placements; by default at all."""
        layout = self._layout
        some = self.placements if placements is None else list(placements)
        with blaming(f"the instance {type(layout).__name__}", Described(layout)):
            instances = [layout.with_reports(dict(enumerate(profile)))]
            if self._setting:
                instances.append(with_profile(self._setting, self._base, profile))
            for instance in instances:
                self._check_shape(instance, profile)
                self._check_costs(instance, some)

    def check_some_lies(self, placements: Sequence[Placement]) -> None:
        """Check the layout's own profile, and what a few of its agents could tell instead."""
        truth = self._reports
        self.check(truth, placements)
        for agent, claim in product(range(len(truth))[:_FEW], self._allowed[:_FEW]):
            self.check([*truth[:agent], claim, *truth[agent + 1 :]], placements)

    def check_listed(self, placements: Iterable[Placement]) -> None:
        """Check placements that ``is_feasible`` has accepted."""
        is_whole_list = 0 < len(self.placements) < _LISTED_PLACEMENTS
        for placement in set(placements).difference(self.placements) if is_whole_list else ():
            detail = f"it accepts {placement_text(placement)} on"
            raise self._broken("is_feasible accepts only the placements", self._layout, detail)

    def check_wants_are_ignored(self) -> None:
        """A layout has no wants, so a setting with reports of its own must not read them."""
        base, setting = self._base, self._setting
        if not (setting and isinstance(base, Territory)) or self._reports == tuple(base.reports):
            return
        agents, facilities = range(len(base.agents)), range(len(base.facilities))
        trials = list(product(_spread(agents), _spread(self.placements)))
        for wants in [(), facilities, *([j] for j in facilities)]:
            wanting = base.with_reports(dict.fromkeys(agents, frozenset(wants)))
            for report in _spread(self._allowed):
                current_effort().check()
                own, other = (
                    with_profile(setting, each, [report] * len(agents)) for each in (base, wanting)
                )
                with blaming(f"setting {setting.name}", Described(wanting)):
                    is_same = all(
                        other.is_feasible(placement)
                        and placement_cost(other, agent, placement)
                        == placement_cost(own, agent, placement)
                        for agent, placement in trials
                    )
                if not is_same:
                    raise NotApplicableError(
                        f"the setting {setting.name} has reports of its own, but also reads what "
                        "the agents want, which a layout does not say; apply it yourself, and "
                        "give the Instance that it makes as the layout"
                    )

    def _check_shape(self, instance: Instance, profile: Sequence[Hashable]) -> None:
        layout = self._layout
        if type(instance) is not type(layout):
            raise self._broken("with_reports must return the same class", layout)
        if tuple(instance.reports) != tuple(profile) or tuple(layout.reports) != self._reports:
            raise self._broken("with_reports changes just those reports, in a copy", instance)
        for what, is_same in (
            (
                "allowed reports",
                list(islice(instance.allowed_reports(), MAX_REPORTS)) == self._allowed,
            ),
            ("weights", weights_of(instance) == weights_of(layout)),
            ("placements", (_first_placements(instance) or []) == self.placements),
        ):
            if not is_same:
                detail = f"they differ between {instance_text(layout)} and"
                raise self._broken(f"the {what} do not depend on the reports", instance, detail)

    def _check_costs(self, instance: Instance, placements: Sequence[Placement]) -> None:
        for placement in placements:
            if not instance.is_feasible(placement):
                detail = f"it refuses {placement_text(placement)} on"
                raise self._broken("is_feasible accepts each of the placements", instance, detail)
            for agent, report in enumerate(instance.reports):
                cost = placement_cost(instance, agent, placement)
                known, where = self._costs.setdefault((agent, report, placement), (cost, instance))
                if cost != known:
                    raise self._broken(
                        "an agent's cost does not depend on what others report",
                        instance,
                        f"under {placement_text(placement)}, {agent_label(instance, agent)} has "
                        f"{abs(known)} on {instance_text(where)}, but {abs(cost)} on",
                    )


def _spread(items: Sequence[_Item]) -> Sequence[_Item]:
    return items[:: len(items) // _SAMPLE + 1]


def _first_placements(instance: Instance) -> list[Placement] | None:
    """None if there are too many to list."""
    try:
        return list(islice(instance.placements(), _LISTED_PLACEMENTS))
    except TooLargeError:
        return None


def keeps_the_rules(layout: Instance, setting: Setting | None = None) -> bool:
    """Whether hetloc's own code made it, in a way that cannot break them."""
    is_own_call = setting is None or type(setting).__call__ is CostSetting.__call__
    return is_own_call and isinstance(layout, Territory | CostInstance)


def check_every_profile(
    base: Instance, setting: Setting | None, layout: Instance, reports: Sequence[Hashable]
) -> None:
    """Refuse a layout that breaks a rule on any profile."""
    if not keeps_the_rules(layout, setting):
        contract = Contract(base, setting, layout)
        for profile in product(reports, repeat=len(layout.agents)):
            current_effort().check()
            contract.check(profile, None)
        contract.check_wants_are_ignored()


def check_before_storing(instance: Instance) -> None:
    """A table of costs keeps the rules whatever it was made from, and so would hide a breach."""
    if keeps_the_rules(instance):
        return
    contract = Contract(instance, None, instance)
    reports, agents = report_space(instance, Reports.ANY), len(instance.agents)
    if len(reports) ** agents * len(contract.placements) <= COSTS_TO_CHECK_IN_FULL:
        check_every_profile(instance, None, instance, reports)
        return
    some = _spread(contract.placements)
    contract.check_some_lies(some)
    for report in _spread(reports):
        contract.check([report] * agents, some)
