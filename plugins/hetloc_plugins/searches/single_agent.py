from collections.abc import Iterator

from hetloc import DeviationSearch, Instance, LieTester, Mechanism, Rules, Witness, hookimpl
from hetloc_plugins.searches.common import every_lie


class SingleAgent(DeviationSearch):
    """Tries every other report of every agent."""

    name = "single-agent"
    exhaustive_up_to = 1

    def lies(self, mechanism: Mechanism, instance: Instance, rules: Rules) -> Iterator[Witness]:
        return every_lie(instance, LieTester(mechanism, instance, rules), 1)


@hookimpl
def hetloc_searches() -> list[DeviationSearch]:
    return [SingleAgent()]
