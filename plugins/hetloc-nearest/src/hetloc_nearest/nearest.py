from collections.abc import Mapping

import hetloc


class Nearest(hetloc.CostSetting):
    """An agent pays only for the nearest facility that she wants."""

    name = "nearest"

    def cost(self, distances: Mapping[int, hetloc.Number]) -> hetloc.Number:
        return min(distances.values(), default=0)


@hetloc.hookimpl
def hetloc_settings() -> list[hetloc.Setting]:
    return [Nearest()]
