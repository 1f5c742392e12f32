from hetloc import Instance, Number, Placement, PrivateSetting, Setting, hookimpl
from hetloc_plugins.settings.reported_nodes import FEATURES, ReportedNodes


class PrivatePositionsInstance(ReportedNodes):
    def cost(self, agent: int, placement: Placement) -> Number:
        return self.distance_to_nearest(agent, placement)


class PrivatePositions(PrivateSetting):
    """An agent reports her node, and pays the distance to the nearest facility.

    Several agents may name one node, and facilities may share one. What an input says that they
    want is ignored.
    """

    name = "private-positions"
    supports = FEATURES

    def __call__(self, base: Instance) -> Instance:
        return PrivatePositionsInstance.on(self, base)


@hookimpl
def hetloc_settings() -> list[Setting]:
    return [PrivatePositions()]
