"""A traffic model, such as one in TNTP, joins each zone to the streets by nodes of its own."""

from collections import defaultdict
from collections.abc import Collection, Hashable

from hetloc import Number
from hetloc.reading import Arc, counted, largest_component, note, some

_MOST_CONNECTORS = 2000


def without_connectors(edges: list[Arc], zones: Collection[Hashable]) -> list[Arc]:
    """Some nodes lie only on the way into or out of a zone, and so cannot reach or serve the rest.

    Each is replaced by edges that pass over it, which keeps every other distance.
    """
    through = [(u, v) for u, v, _ in edges if u != v and u not in zones and v not in zones]
    main = largest_component(through, directed=True) if through else set()
    connectors = list(
        {end: None for edge in edges for end in edge[:2] if end not in main and end not in zones}
    )
    if not connectors or len(connectors) > min(len(main), _MOST_CONNECTORS):
        return edges
    note(
        f"left out {counted(len(connectors), 'node')} that only a zone joins to the rest, "
        f"keeping the paths through them: {some(connectors)}"
    )
    ahead: dict[Hashable, dict[Hashable, Number]] = defaultdict(dict)
    behind: dict[Hashable, set[Hashable]] = defaultdict(set)

    def join(source: Hashable, target: Hashable, length: Number) -> None:
        if source != target:
            ahead[source][target] = min(length, ahead[source].get(target, length))
            behind[target].add(source)

    for edge in edges:
        join(*edge)
    for connector in connectors:
        onward = ahead.pop(connector, {})
        for source in behind.pop(connector, set()) & ahead.keys():
            first = ahead[source].pop(connector)
            for target, second in onward.items():
                join(source, target, first + second)
    return [(u, v, length) for u, targets in ahead.items() for v, length in targets.items()]
