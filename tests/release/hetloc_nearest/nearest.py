from collections.abc import Iterable, Mapping, Sequence

from attrs import frozen

import hetloc


@frozen
class NearestInstance:
    """An agent pays only for the nearest facility that she wants."""

    base: hetloc.Territory

    @property
    def facilities(self) -> Sequence[str]:
        return self.base.facilities

    @property
    def agents(self) -> Sequence[hetloc.Node]:
        return self.base.agents

    @property
    def reports(self) -> Sequence[hetloc.Report]:
        return self.base.reports

    def allowed_reports(self) -> Sequence[hetloc.Report]:
        return self.base.allowed_reports()

    def placements(self) -> Iterable[hetloc.Placement]:
        return self.base.placements()

    def is_feasible(self, placement: hetloc.Placement) -> bool:
        return self.base.is_feasible(placement)

    def cost(self, agent: int, placement: hetloc.Placement) -> int:
        home = self.agents[agent]
        return min((self.base.distance(placement[j], home) for j in self.reports[agent]), default=0)

    def with_reports(self, changes: Mapping[int, hetloc.Report]) -> "NearestInstance":
        return NearestInstance(self.base.with_reports(changes))


class Nearest(hetloc.Setting):
    """An agent pays only for the nearest facility that she wants."""

    name = "nearest"

    def __call__(self, base: hetloc.Instance) -> NearestInstance:
        if not isinstance(base, hetloc.Territory):
            raise hetloc.InputError("the setting nearest needs a line or a network")
        return NearestInstance(base)


@hetloc.hookimpl
def hetloc_settings() -> list[hetloc.Setting]:
    return [Nearest()]
