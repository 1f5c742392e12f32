from collections.abc import Iterator
from functools import lru_cache

from hetloc import (
    UNBUILT,
    Feature,
    Graph,
    Instance,
    Network,
    Node,
    Number,
    Placement,
    Setting,
    SettingInstance,
    UtilityInstance,
    hookimpl,
)


@lru_cache(maxsize=4)
def _diameter(graph: Graph) -> Number:
    greatest: Number = max(max(graph.distances(node)) for node in graph.nodes)
    return greatest


class OneBuilt(SettingInstance, UtilityInstance):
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
                return self._length() - away
        return 0

    def _length(self) -> Number:
        if isinstance(self.ground, Network):
            return _diameter(self.ground.graph)
        return (len(self.ground.nodes) - 1) * self.ground.unit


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
