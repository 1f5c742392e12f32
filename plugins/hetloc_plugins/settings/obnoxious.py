from hetloc import Instance, Number, Placement, PrivateSetting, Setting, UtilityInstance, hookimpl
from hetloc_plugins.settings.reported_nodes import FEATURES, ReportedNodes


class ObnoxiousInstance(ReportedNodes, UtilityInstance):
    def utility(self, agent: int, placement: Placement) -> Number:
        return self.distance_to_nearest(agent, placement)


class Obnoxious(PrivateSetting):
    """An agent reports her node, and her utility is the distance to the nearest facility.

    Several agents may name one node, and facilities may share one. What an input says that they
    want is ignored.
    """

    name = "obnoxious"
    supports = FEATURES

    def __call__(self, base: Instance) -> Instance:
        return ObnoxiousInstance.on(self, base)


@hookimpl
def hetloc_settings() -> list[Setting]:
    return [Obnoxious()]
