import sys
from collections.abc import Iterator

from hetloc import DeviationSearch, Instance, LieTester, Mechanism, Rules, Witness, hookimpl
from hetloc_plugins.searches.common import every_lie


class Coalition(DeviationSearch):
    """Tries every joint report of every group, up to the coalition size."""

    name = "coalition"
    exhaustive_up_to = sys.maxsize

    def lies(self, mechanism: Mechanism, instance: Instance, rules: Rules) -> Iterator[Witness]:
        return every_lie(instance, LieTester(mechanism, instance, rules), rules.coalition)


@hookimpl
def hetloc_searches() -> list[DeviationSearch]:
    return [Coalition()]
