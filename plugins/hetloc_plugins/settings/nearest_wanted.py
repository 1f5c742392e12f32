from collections.abc import Mapping

from hetloc import CostSetting, Number, Setting, hookimpl


class NearestWanted(CostSetting):
    """An agent pays the distance to the nearest facility that she wants."""

    name = "nearest-wanted"

    def cost(self, distances: Mapping[int, Number]) -> Number:
        return min(distances.values(), default=0)


@hookimpl
def hetloc_settings() -> list[Setting]:
    return [NearestWanted()]
