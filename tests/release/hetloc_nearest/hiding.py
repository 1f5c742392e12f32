from collections.abc import Iterator

import hetloc


class Hiding(hetloc.DeviationSearch):
    """Tries only the lies in which an agent leaves out something that she wants."""

    name = "hiding"

    def lies(
        self, mechanism: hetloc.Mechanism, instance: hetloc.Instance, rules: hetloc.Rules
    ) -> Iterator[hetloc.Witness]:
        tester = hetloc.LieTester(mechanism, instance, rules)
        for agent, wants in enumerate(instance.reports):
            for claim in reversed(tester.reports):
                if claim < wants and (witness := tester.attempt({agent: claim})):
                    yield witness


@hetloc.hookimpl
def hetloc_searches() -> list[hetloc.DeviationSearch]:
    return [Hiding()]
