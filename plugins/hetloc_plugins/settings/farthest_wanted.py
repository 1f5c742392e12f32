from collections.abc import Mapping

from hetloc import CostSetting, Number, Setting, hookimpl


class FarthestWanted(CostSetting):
    """An agent pays the distance to the farthest facility that she wants."""

    name = "farthest-wanted"

    def cost(self, distances: Mapping[int, Number]) -> Number:
        return max(distances.values(), default=0)


@hookimpl
def hetloc_settings() -> list[Setting]:
    return [FarthestWanted()]
