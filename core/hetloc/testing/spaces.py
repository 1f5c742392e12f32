"""The small spaces that the checks cover."""

from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import suppress
from fractions import Fraction
from itertools import product

from attrs import evolve

from hetloc.errors import NotApplicableError
from hetloc.geometry.distance_table import Distances
from hetloc.geometry.graph import Graph
from hetloc.geometry.line import Line
from hetloc.geometry.released import DistanceTable, Network, ScaledLine
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.plain import Number, Reports
from hetloc.registry.calls.instances import all_profiles
from hetloc.registry.space import Space

_CYCLE = [(1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 1, 2)]
_STAR = [(1, 2, 1), (1, 3, 2), (1, 4, 3)]
_APART = [(1, 2, 4), (2, 3), (2, 3, 4), (1, 3, 5), (1, 2, 3, 5)]
_TOGETHER = [(1, 1, 4), (2, 2), (2, 3, 3), (5, 5, 5), (1, 3, 3, 5)]
_WEIGHTS: Sequence[Number] = (9, 1, Fraction(5, 2), 0)
_STEP = Fraction(3, 10)


def default_spaces(nodes: int = 5) -> list[Space]:
    """Lines of up to this many nodes, and small cases with 3 facilities, networks and sharing."""
    cycle, star = Network(graph=Graph(_CYCLE)), Network(graph=Graph(_STAR))
    others = [Space.line(3, facilities=3), Space(cycle), Space(star)]
    shared = [evolve(s, ground=evolve(s.ground, shared=True)) for s in (Space.line(4), *others)]
    return [*map(Space.line, range(2, nodes + 1)), *others, *shared]


def one_facility_spaces(nodes: int) -> list[Space]:
    networks = (Network(graph=Graph(edges), facilities=1) for edges in (_CYCLE, _STAR))
    return [*(Space.line(n, facilities=1) for n in range(2, nodes + 1)), *map(Space, networks)]


def featured_spaces(features: Set[Feature], agents: int = 0) -> list[Space]:
    """Layouts with each of these features alone, and with as many as go together.

    :param agents: also a layout on a line with at least this many.
    """
    combinations = [{feature} for feature in Feature if feature in features]
    on_a_line = features - {Feature.ONE_WAY, Feature.DISTANCE_TABLE}
    for extra in (set(), features & {Feature.ONE_WAY}, features & {Feature.DISTANCE_TABLE}):
        if (together := {*on_a_line, *extra}) and together not in combinations:
            combinations.append(together)
    territories = (
        territory for chosen in combinations for territory in _territories(chosen, agents)
    )
    return [Space(territory, fixed=True) for territory in territories]


def _territories(features: Set[Feature], agents: int) -> Iterator[Territory]:
    usual, *others = _TOGETHER if Feature.SHARED_PLACES in features else _APART
    if Feature.DISTANCE_TABLE in features:
        shapes = [_table(features)]
    elif Feature.ONE_WAY in features:
        shapes = [_network([*_CYCLE, (1, 3, 3)], features)]
    else:
        shapes = [_line(5, features), _network(_STAR, features), _network(_CYCLE, features)]
        yield from (_peopled(shapes[0], homes, features) for homes in others)
        if agents > len(others[-1]):
            crowd = [*usual, *range(5, 2 + agents)]
            yield _peopled(_line(crowd[-1] + 1, features), crowd, features)
    for shape in shapes:
        yield _peopled(shape, usual, features)
        yield _peopled(evolve(shape, facilities=1), usual, features)
    for variant in (evolve(shapes[0], facilities=3), evolve(shapes[0], shared=True)):
        yield _peopled(variant, usual[:2], features)


def _unit(features: Set[Feature]) -> Number:
    return _STEP if Feature.DECIMALS in features else 1


def _line(nodes: int, features: Set[Feature]) -> Territory:
    if Feature.DECIMALS in features:
        return ScaledLine(first=_STEP, last=nodes * _STEP, step=_STEP)
    return Line(first=1, last=nodes)


def _network(edges: Sequence[tuple[int, int, int]], features: Set[Feature]) -> Territory:
    scaled = [(tail, head, length * _unit(features)) for tail, head, length in edges]
    return Network(graph=Graph(scaled, directed=Feature.ONE_WAY in features))


def _table(features: Set[Feature]) -> Territory:
    """Its distances break the triangle inequality, as a table's may."""
    pairs = product(range(1, 5), repeat=2)
    lengths = {
        (place, site): (place + 2 * site) ** 2 % 7 * _unit(features) for place, site in pairs
    }
    return DistanceTable(table=Distances(lengths))


def _peopled(empty: Territory, homes: Sequence[int], features: Set[Feature]) -> Territory:
    """With agents on the nodes of these numbers, counted from 1."""
    nodes = empty.nodes
    weights = [_WEIGHTS[(homes[0] + at) % len(_WEIGHTS)] for at in range(len(homes))]
    return evolve(
        empty,
        agents=[nodes[home - 1] for home in homes],
        reports=[{0}] * len(homes),
        weights=weights if Feature.WEIGHTS in features else (),
        sites=[nodes[0], nodes[2], nodes[3]] if Feature.SITES in features else (),
    )


def in_setting(setting: Setting | None, spaces: Iterable[Space]) -> list[Space]:
    """The spaces that a setting accepts, in that setting."""
    accepted = []
    for space in spaces:
        if has_private_places(setting) and space.ground.shared and not space.ground.is_continuous:
            continue  # such a setting decides for itself what may share a node
        with suppress(NotApplicableError):
            changed = space if setting is None else evolve(space, setting=setting)
            changed.layout(changed.first_layout())
            accepted.append(changed)
    return accepted


def small_layouts(space: Space) -> Iterator[tuple[int, ...]]:
    """Those with up to 3 agents, or 2 where there are many reports."""
    most = 3 if len(space.reports(Reports.ANY)) <= 5 else 2
    for size in space.sizes:
        if size <= most:
            yield from space.layouts(size)


def small_instances(setting: Setting | None, features: Set[Feature]) -> Iterator[Instance]:
    """Every profile of the :func:`small_layouts`, with and without features."""
    spaces = [*default_spaces(4), *featured_spaces(features)]
    if setting is not None:
        spaces += one_facility_spaces(4)
    for space in in_setting(setting, spaces):
        for taken in small_layouts(space):
            yield from all_profiles(space.layout(taken), space.reports(Reports.ANY))
