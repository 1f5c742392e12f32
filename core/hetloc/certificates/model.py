"""Every instance of a certificate's layout, asked through the protocols in exact arithmetic."""

import operator
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from typing import TypeAlias

from hetloc.certificates.certificate import Certificate
from hetloc.certificates.limits import reports_and_placements
from hetloc.certificates.proofs import Lie, Profile, wants_text
from hetloc.errors import PluginError, blaming
from hetloc.geometry.descriptions import Described, instance_text
from hetloc.geometry.instances import weights_of
from hetloc.protocols.abilities import maximises
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import (
    Gain,
    Number,
    Ratio,
    exact,
    in_common_unit,
    ratio,
    simplest,
)
from hetloc.registry.calls import axioms as calls
from hetloc.registry.calls.contract import check_every_profile
from hetloc.registry.calls.instances import placement_cost
from hetloc.registry.calls.objectives import require_fit
from hetloc.registry.calls.settings import in_setting, with_profile
from hetloc.registry.cost_objective import Combine, CostObjective
from hetloc.registry.lookup import get_axiom, get_objective, optional_setting
from hetloc.runtime.deadline import current_effort
from hetloc.text import quoted

Images: TypeAlias = tuple[int, ...]
"""What each placement becomes."""
Links: TypeAlias = dict[tuple[str, Profile], Images]
"""By the axiom's name and the other profile."""


class RejectedError(Exception):
    pass


def require(condition: object, problem: str, profile: Profile | None = None) -> None:
    if not condition:
        if profile is not None:
            problem = f"on the profile {quoted(' '.join(map(_report_text, profile)))}, {problem}"
        raise RejectedError(problem)


def _report_text(report: Hashable) -> str:
    is_set = isinstance(report, frozenset) and all(type(each) is int for each in report)
    return wants_text(report) if is_set else str(report)


class Model:
    """The costs, values and axioms of every profile of a finite layout.

    Placements are indices into :attr:`placements` here, and a utility is a negative cost.

    :param question: a certificate, of which only the layout and the demands are read.
    :param is_checked: the layout is already known to keep the rules of the Instance protocol.
    """

    def __init__(self, question: Certificate, *, is_checked: bool = False) -> None:
        self.objective = get_objective(question.objective)
        self.tick = tick = current_effort().check
        self.axioms = list(map(get_axiom, question.axioms))
        self.is_randomized, self._which_reports = question.randomized, question.reports
        self.coalition, self.gain = question.coalition, question.gain
        self._base, self._setting = question.layout, optional_setting(question.setting)
        self.layout = layout = in_setting(self._setting, self._base)
        require_fit(self.objective, layout)
        self.is_welfare, self.agents = maximises(self.objective), range(len(layout.agents))
        self.reports, self.placements = reports_and_placements(
            layout, question.reports, self.coalition
        )
        self._known_reports = set(self.reports)
        # These rules are what lets one row of costs stand for every profile with that report.
        if not is_checked:
            check_every_profile(self._base, self._setting, layout, self.reports)
        self.index = {placement: at for at, placement in enumerate(self.placements)}
        self._certain = cache(Lottery.certain)
        self.instance = lru_cache(maxsize=1000)(self._instance)
        self.costs: list[dict[Hashable, list[Number]]] = [{} for _ in self.agents]
        for report in self.reports:
            instance = self.instance((report,) * len(self.agents))
            with blaming("the instance's cost", Described(instance)):
                for agent in self.agents:
                    tick()
                    row = [placement_cost(instance, agent, each) for each in self.placements]
                    self.costs[agent][report] = row
        self._links: dict[Profile, Links] = {}
        self._images: dict[Images, Images] = {}
        self._optima: dict[Profile, Number] = {}
        self._objective_values = (
            _ObjectiveValues(self) if isinstance(self.objective, CostObjective) else None
        )

    def _instance(self, profile: Profile) -> Instance:
        return with_profile(self._setting, self._base, profile)

    def profiles(self) -> Iterator[Profile]:
        return product(self.reports, repeat=len(self.agents))

    def check_profile(self, profile: Profile) -> None:
        is_known = len(profile) == len(self.agents) and self._known_reports.issuperset(profile)
        require(is_known, "which this layout does not have, it argues", profile)

    def check_lie(self, lie: Lie) -> None:
        self.check_profile(lie.profile)
        is_lie = 0 < len(set(lie.agents)) == len(lie.agents) <= self.coalition and all(
            agent in self.agents and claim in self._known_reports and claim != lie.profile[agent]
            for agent, claim in zip(lie.agents, lie.claims, strict=True)
        )
        require(is_lie, "it uses a lie that does not exist", lie.profile)

    def values(self, profile: Profile) -> list[Number]:
        self.tick()
        if self._objective_values:
            return self._objective_values.values(profile)
        instance, value = self.instance(profile), self.objective.value
        return [exact(value(instance, placement)) for placement in self.placements]

    def optimum(self, profile: Profile) -> Number:
        if profile not in self._optima:
            self.tick()
            if self._objective_values:
                self._optima[profile] = self._objective_values.least(profile)
            else:
                self._optima[profile] = (max if self.is_welfare else min)(self.values(profile))
        return self._optima[profile]

    def ratio(self, value: Number, optimum: Number) -> Ratio:
        return ratio(value, optimum, maximised=self.is_welfare)

    def allows(self, profile: Profile, at: int) -> bool:
        """Whether the axioms let a lottery give the placement."""
        self.tick()
        placement = self.placements[at]
        return all(calls.allows(axiom, self.instance(profile), placement) for axiom in self.axioms)

    def allows_for_certain(self, profile: Profile, at: int) -> bool:
        """Whether, if they do, they also let it be the only placement."""
        self.tick()
        instance, lottery = self.instance(profile), self._certain(self.placements[at])
        return all(calls.accepts(axiom, instance, lottery) for axiom in self.axioms) and all(
            images[at] == at for images in self._images_on(profile, profile)
        )

    def allowed(self, profile: Profile) -> list[int]:
        """The placements that a mechanism of the kind in question may give."""
        everything = range(len(self.placements))
        if not self.axioms:
            return list(everything)
        allowed = [at for at in everything if self.allows(profile, at)]
        if self.is_randomized:
            return allowed
        return [at for at in allowed if self.allows_for_certain(profile, at)]

    def excesses(self, profile: Profile) -> dict[str, list[tuple[Number, ...]]]:
        """By axiom, bound and placement."""
        self.tick()
        return {
            axiom.name: calls.excess_rows(axiom, self.instance(profile), self.placements)
            for axiom in self.axioms
            if calls.bounds_expectations(axiom)
        }

    def compared(self, axiom: Axiom, profile: Profile) -> Iterator[tuple[Profile, Instance]]:
        """The profiles that the axiom compares this one with, and their instances."""
        instance = self.instance(profile)
        for changed in calls.compared_instances(axiom, instance, self._which_reports):
            self.tick()
            other = tuple(changed.reports)
            if not self._known_reports.issuperset(other):
                raise PluginError(
                    f"the axiom {axiom.name} compares {instance_text(instance)} with "
                    f"{instance_text(changed)}, where a report is not among the allowed ones"
                )
            yield other, changed

    def links(self, profile: Profile) -> Links:
        """What each placement must become on the profiles that an invariance ties this one to."""
        if profile not in self._links:
            links = {}
            for axiom in filter(calls.is_invariance, self.axioms):
                for other, changed in self.compared(axiom, profile):
                    moved = calls.images(axiom, self.instance(profile), changed, self.placements)
                    images = tuple([self.index[each] for each in moved])
                    links[axiom.name, other] = self._images.setdefault(images, images)
            self._links[profile] = links
        return self._links[profile]

    def _images_on(self, profile: Profile, other: Profile) -> tuple[Images, ...]:
        return tuple([images for (_, to), images in self.links(profile).items() if to == other])

    def matches(self, profile: Profile, other: Profile) -> frozenset[tuple[int, int]] | None:
        """The pairs of placements that the two may get for certain; None if nothing ties them."""
        forth, back = self._images_on(profile, other), self._images_on(other, profile)
        return _matches(forth, back) if forth or back else None

    def profiting(self, liars: Sequence[int], saving: Callable[[int], Number]) -> Sequence[int]:
        """A group, with all these liars in it, for which their lie pays; empty if there is none."""
        savings = list(map(saving, liars))
        if self.gain is Gain.ALL:
            return liars if min(savings) > 0 else ()
        if min(savings) < 0:
            return ()
        if max(savings) > 0:
            return liars
        # Liars who lose nothing can help a member who tells the truth, if the group has room.
        helped = self.agents if len(liars) < self.coalition else ()
        return next(((*liars, agent) for agent in helped if saving(agent) > 0), ())


@lru_cache(maxsize=256)
def _matches(forth: Sequence[Images], back: Sequence[Images]) -> frozenset[tuple[int, int]]:
    graphs = [frozenset(enumerate(images)) for images in forth]
    graphs += [frozenset((image, at) for at, image in enumerate(images)) for images in back]
    return frozenset.intersection(*graphs)


class _ObjectiveValues:
    """A :class:`CostObjective` on all placements; profiles that begin alike share work."""

    def __init__(self, model: Model) -> None:
        objective = model.objective
        assert isinstance(objective, CostObjective)
        self._is_sum = objective.combine is Combine.SUM
        weights = weights_of(model.layout) if self._is_sum else [1] * len(model.agents)
        terms = {}
        for rows, weight in zip(model.costs, weights, strict=True):
            for cost in set().union(*rows.values()):
                model.tick()
                with blaming(f"objective {objective.name}", f"the cost {cost}"):
                    term = exact(objective.term(cost)) if objective.term else cost
                terms[weight, cost] = weight * term
        numerators, self._scale = in_common_unit(list(terms.values()))
        whole = dict(zip(terms, numerators, strict=True))
        self._terms = []
        for rows, weight in zip(model.costs, weights, strict=True):
            model.tick()
            self._terms.append({r: [whole[weight, cost] for cost in rows[r]] for r in rows})
        self._last: Profile = ()
        self._partial = [[0] * len(model.placements)]

    def _whole(self, profile: Profile) -> list[int]:
        changes = map(operator.ne, profile, self._last)
        same = next((at for at, differs in enumerate(changes) if differs), len(self._last))
        del self._partial[same + 1 :]
        for agent in range(same, len(profile)):
            so_far, terms = self._partial[-1], self._terms[agent][profile[agent]]
            if self._is_sum:
                self._partial.append(list(map(operator.add, so_far, terms)))
            else:
                self._partial.append(
                    [a if a > b else b for a, b in zip(so_far, terms, strict=True)]
                )
        self._last = profile
        return self._partial[-1]

    def _real(self, whole: int) -> Number:
        return whole if self._scale == 1 else simplest(Fraction(whole, self._scale))

    def values(self, profile: Profile) -> list[Number]:
        return list(map(self._real, self._whole(profile)))

    def least(self, profile: Profile) -> Number:
        return self._real(min(self._whole(profile)))
