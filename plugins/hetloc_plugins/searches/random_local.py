import random
from collections.abc import Callable, Iterator, Sequence

from hetloc import (
    DeviationSearch,
    Instance,
    LieTester,
    Mechanism,
    Ratio,
    Report,
    Rules,
    Space,
    Witness,
    hookimpl,
)
from hetloc_plugins.searches.common import every_lie, lie_count

_PATIENCE = 80
_USUAL_AGENTS = 8


class RandomLocal(DeviationSearch):
    """Samples lies, and climbs from random instances towards bad ones, within a budget."""

    name = "random"

    def lies(self, mechanism: Mechanism, instance: Instance, rules: Rules) -> Iterator[Witness]:
        tester, rng = LieTester(mechanism, instance, rules), random.Random(rules.seed)
        if lie_count(instance, tester, rules.coalition) <= rules.budget:
            yield from every_lie(instance, tester, rules.coalition)
            return
        agents = range(len(instance.agents))
        for _ in range(rules.budget):
            members = rng.sample(agents, rng.randint(1, min(rules.coalition, len(agents))))
            if witness := tester.attempt({agent: rng.choice(tester.reports) for agent in members}):
                yield witness

    def explore(
        self, space: Space, score: Callable[[Instance], Ratio | None], rules: Rules
    ) -> Iterator[Instance]:
        rng, reports = random.Random(rules.seed), space.reports(rules.reports)
        current: dict[int, Report] = {}
        height: Ratio = -1
        record: Ratio = -1
        stalled = _PATIENCE
        for _ in range(rules.budget):
            if stalled >= _PATIENCE or height < 0:
                candidate, height, stalled = _fresh(space, reports, rng), -1, 0
            else:
                candidate = _nudged(current, space, reports, rng)
            instance = space.instance(candidate)
            value = score(instance)
            # On a plateau at 0 there is nothing to climb, so restart sooner.
            stalled = 0 if value is not None and value > height else stalled + (1 if height else 20)
            if value is not None and value >= height:
                current, height = candidate, value
                if value > record:
                    record = value
                    yield instance


def _fresh(space: Space, reports: Sequence[Report], rng: random.Random) -> dict[int, Report]:
    nodes = len(space.ground.nodes)
    taken: Sequence[int] = space.first_layout()
    if space.has_one_layout and not space.fixed:
        taken = range(space.agents or rng.randint(1, min(nodes, _USUAL_AGENTS)))
    elif not space.fixed:
        count = space.agents or rng.randint(1, min(nodes, _USUAL_AGENTS))
        # Crowds make facilities clash, which is where lies hide; wide spreads make bad ratios.
        width = rng.choice([nodes, min(nodes, count + rng.randint(0, count))])
        start = rng.choice([0, nodes - width, rng.randint(0, nodes - width)])
        taken = rng.sample(range(start, start + width), count)
    return {index: rng.choice(reports) for index in taken}


def _nudged(
    current: dict[int, Report], space: Space, reports: Sequence[Report], rng: random.Random
) -> dict[int, Report]:
    changed, nodes = dict(current), len(space.ground.nodes)
    mover = rng.choice(list(current))
    step = rng.choice([-1, 1]) * rng.randint(1, 2 ** rng.randrange(nodes.bit_length()))
    target = rng.choice([mover + step, rng.choice(list(current)) + rng.choice([-1, 1])])
    target = min(max(target, 0), nodes - 1)
    if space.has_one_layout or target in current or rng.random() < 0.3:
        changed[mover] = rng.choice(reports)
    else:
        changed[target] = changed.pop(mover)
    return changed


@hookimpl
def hetloc_searches() -> list[DeviationSearch]:
    return [RandomLocal()]
