from collections.abc import Iterator

from attrs import Factory, field, frozen

from hetloc import (
    UNBUILT,
    Feature,
    Instance,
    Node,
    NotApplicableError,
    Number,
    Placement,
    Setting,
    SettingInstance,
    Territory,
    UtilityInstance,
    hookimpl,
)


def _length(territory: Territory) -> Number:
    metric = territory.metric
    if metric.ends:
        return metric.ends[1] - metric.ends[0]
    if metric.nodes is None:
        raise NotApplicableError(
            f"the setting one-of-two needs an interval, not the whole {metric}"
        )
    return int(metric.unit_matrix(metric.nodes, metric.nodes).max()) * metric.unit


@frozen
class OneBuilt(SettingInstance, UtilityInstance):
    length: Number = field(default=Factory(lambda self: _length(self.ground), takes_self=True))

    def placements(self) -> Iterator[Placement]:
        count = len(self.facilities)
        for facility in range(count):
            for node in self.ground.candidates:
                yield tuple(node if other == facility else UNBUILT for other in range(count))

    def is_feasible(self, placement: Placement) -> bool:
        built: list[Node] = [node for node in placement if node is not UNBUILT]
        is_one = len(placement) == len(self.facilities) and len(built) == 1
        sites = self.ground.sites
        return is_one and (built[0] in sites if sites else self.metric.has_node(built[0]))

    def utility(self, agent: int, placement: Placement) -> Number:
        territory = self.ground
        for facility in territory.reports[agent]:
            if placement[facility] is not UNBUILT:
                away = (
                    territory.units(territory.agents[agent], placement[facility]) * territory.unit
                )
                return self.length - away
        return 0


class OneOfTwo(Setting):
    """Only one facility is built, and those who want it gain the more the nearer it is.

    Their utility is the line's length less their distance to it, and the others' is 0. There may
    be more than two to choose from. A network's length is the greatest distance in it.
    """

    name = "one-of-two"
    supports = frozenset(Feature) - {Feature.DISTANCE_TABLE}

    def __call__(self, base: Instance) -> Instance:
        return OneBuilt.on(self, base)


@hookimpl
def hetloc_settings() -> list[Setting]:
    return [OneOfTwo()]
