from collections.abc import Iterator

from attrs import Factory, field, frozen

from hetloc import (
    UNBUILT,
    Feature,
    Instance,
    Network,
    Node,
    Number,
    Placement,
    Setting,
    SettingInstance,
    Territory,
    UtilityInstance,
    hookimpl,
)


def _length(ground: Territory) -> Number:
    if not isinstance(ground, Network):
        return (len(ground.nodes) - 1) * ground.unit
    everywhere = Network(graph=ground.graph, agents=ground.nodes, reports=[()] * len(ground.nodes))
    return int(everywhere.distance_matrix().max()) * ground.unit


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
        return is_one and built[0] in self.ground.candidates

    def utility(self, agent: int, placement: Placement) -> Number:
        ground = self.ground
        for facility in ground.reports[agent]:
            if placement[facility] is not UNBUILT:
                away = ground.units(ground.agents[agent], placement[facility]) * ground.unit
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
