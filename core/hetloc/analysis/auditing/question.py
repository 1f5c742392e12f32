"""An audit of a space."""

from collections.abc import Hashable, Sequence
from functools import cached_property, partial
from itertools import islice

from attrs import evolve, frozen

from hetloc.analysis.auditing.replay import claims_of, lie_in
from hetloc.analysis.auditing.tally import Profile
from hetloc.analysis.guard import Guard
from hetloc.analysis.shrinking import Case, Freedom, shrink
from hetloc.errors import TooLargeError, blaming
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.contract import keeps_the_rules
from hetloc.registry.calls.witness import Witness
from hetloc.registry.space import Space

_COUNTED_PLACEMENTS = 100_000


@frozen(kw_only=True, slots=False)
class Question:
    mechanism: Mechanism
    space: Space
    rules: Rules
    search: DeviationSearch | None
    """None if truthfulness is not asked for."""
    objectives: Sequence[Objective]
    axioms: Sequence[Axiom] = ()

    @cached_property
    def reports(self) -> tuple[Hashable, ...]:
        return self.space.reports(self.rules.reports)

    @cached_property
    def guard(self) -> Guard:
        return Guard(self.mechanism)

    @cached_property
    def placement_count(self) -> int:
        """On one layout; a setting's own placements are counted only up to a point."""
        example, territory = example_of(self.space), self.space.ground
        if territory.is_continuous and not territory.sites:
            return _COUNTED_PLACEMENTS
        if keeps_the_rules(example, self.space.setting):
            return territory.placement_count()
        try:
            with blaming(f"the instance {type(example).__name__}", "its placements"):
                return sum(1 for _ in islice(example.placements(), _COUNTED_PLACEMENTS))
        except TooLargeError:
            return _COUNTED_PLACEMENTS

    @property
    def tries_every_lie(self) -> bool:
        return self.search is not None and self.search.exhaustive_up_to >= self.rules.coalition

    def instance(self, profile: Profile) -> Instance:
        reports = (self.reports[at] for at in profile.reports)
        return self.space.instance(dict(zip(profile.nodes, reports, strict=True)))

    def shrunk(self, witness: Witness) -> Witness:
        """A simpler lie in the same space."""
        space, truth = self.space, witness.instance
        territory = space.base(next(space.layouts(len(truth.agents))))
        if not space.has_one_layout:
            territory = evolve(territory, agents=truth.agents)
        case = Case(
            territory, tuple(truth.reports), setting=space.setting, claims=claims_of(witness)
        )
        freedom = Freedom(
            agents=len(space.sizes) > 1,
            places=not (space.has_one_layout or territory.is_continuous),
            reports=self.reports,
        )
        return shrink(case, witness, partial(lie_in, self.mechanism, self.rules), freedom)

    def instance_count(self) -> int:
        space, base = self.space, len(self.reports)
        if len(space.sizes) > 1 and not (space.has_one_layout or space.ground.is_continuous):
            return int((base + 1) ** len(space.ground.nodes))
        return sum(int(space.layout_count(size) * base**size) for size in space.sizes)


def example_of(space: Space) -> Instance:
    """An instance that shows which plugins fit the space."""
    return space.layout(space.first_layout() if space.fixed else [0])
