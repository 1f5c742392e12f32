"""Makes a counterexample small and round, for an audit and for a proof alike."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice, pairwise
from typing import Any, TypeVar

from attrs import evolve, field, fields, frozen

from hetloc.errors import InputError
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.setting import Setting
from hetloc.registry.calls.settings import with_profile

_Fault = TypeVar("_Fault")
_DENOMINATORS = (1, 2, 3, 4, 5, 10, 100, 1000, 10**6)


@frozen
class Case:
    """An instance, with what its liars claim if there are any."""

    territory: Territory
    profile: tuple[Hashable, ...]
    """Each agent's true report in the setting."""
    setting: Setting | None = field(default=None, kw_only=True)
    claims: Mapping[int, Hashable] = field(factory=dict, kw_only=True)
    """What each member of the coalition reports, by her index."""

    @classmethod
    def of(
        cls, territory: Territory, setting: Setting | None, claims: Mapping[int, Hashable]
    ) -> "Case":
        """The case in which each agent's true report is her place, or else her wants."""
        truth = territory.agents if has_private_places(setting) else territory.reports
        return cls(territory, truth, setting=setting, claims=claims)

    def instance(self) -> Instance:
        return with_profile(self.setting, self.territory, self.profile)


@frozen(kw_only=True)
class Freedom:
    """What may change while the case stays inside the question."""

    agents: bool = True
    """Their number."""
    places: bool = True
    """Where they are."""
    layout: bool = False
    """The ends of a discrete line, the sites and the prediction."""
    reports: Sequence[Hashable] = ()
    """The true reports that may stand in for one another, simplest first."""


def shrink(
    case: Case,
    found: _Fault,
    fault_in: Callable[[Case], _Fault | None],
    freedom: Freedom,
    *,
    attempts: int = 20_000,
) -> _Fault:
    """The fault in the simplest case that a series of small steps reaches.

    ``fault_in`` replays a case, and gives None if it is no counterexample or is out of scope.
    """
    candidates = _simpler(case, freedom)
    for _ in range(attempts):
        if (candidate := next(candidates, None)) is None:
            break
        if (fault := fault_in(candidate)) is not None:
            found, candidates = fault, _simpler(candidate, freedom)
    return found


def _simpler(case: Case, freedom: Freedom) -> Iterator[Case]:
    """Fewer liars, fewer agents, nearer and rounder places, and then simpler reports."""
    if len(case.claims) > 1:
        for liar in case.claims:
            yield evolve(case, claims={at: told for at, told in case.claims.items() if at != liar})
    if freedom.agents:
        others = [agent for agent in range(len(case.profile)) if agent not in case.claims]
        yield from (_without(case, group) for group in _groups_to_drop(others))
    if freedom.places:
        for metric, moves in _moves(case, freedom):
            with suppress(InputError):
                moved = _moved(case, metric, moves, freedom)
                if moved.territory.features <= case.territory.features or _is_private(case):
                    yield moved
    for agent, truth in enumerate(case.profile):
        earlier = freedom.reports.index(truth) if truth in freedom.reports else 0
        for report in islice(freedom.reports, earlier):
            yield evolve(case, profile=(*case.profile[:agent], report, *case.profile[agent + 1 :]))


def _is_private(case: Case) -> bool:
    return has_private_places(case.setting)


def _groups_to_drop(agents: Sequence[int]) -> Iterator[Sequence[int]]:
    size = len(agents) // 2
    while size > 2:
        yield from (agents[start : start + size] for start in range(0, len(agents), size))
        size //= 2
    yield from ([agent] for agent in agents)
    # Medians and midpoints often survive only the loss of an agent on each side.
    yield from zip(agents[: len(agents) // 2], reversed(agents), strict=False)


def _without(case: Case, dropped: Sequence[int]) -> Case:
    kept = sorted(set(range(len(case.profile))) - set(dropped))
    old = case.territory

    def of_kept(values: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(values[agent] for agent in kept) if values else ()

    columns: dict[str, Any] = {
        name: of_kept(getattr(old, name)) for name in ("agents", "reports", "names", "weights")
    }
    return evolve(
        case,
        territory=evolve(old, **columns),
        profile=of_kept(case.profile),
        claims={kept.index(liar): told for liar, told in case.claims.items()},
    )


def _points(case: Case, freedom: Freedom) -> list[Any]:
    """Those that may move, in order."""
    old = case.territory
    points = {*case.profile, *case.claims.values()} if _is_private(case) else set(old.agents)
    if freedom.layout:
        points |= {*old.sites, old.prediction} - {None}
    return sorted(points, key=old.metric.place_rank)


def _moves(case: Case, freedom: Freedom) -> Iterator[tuple[Metric, dict[Any, Any]]]:
    metric, points = case.territory.metric, _points(case, freedom)
    if metric.nodes is None:
        yield from (
            (metric, dict(zip(points, new, strict=True))) for new in _rounder(metric, points)
        )
    elif freedom.layout and metric.ends and metric.unit == 1:
        yield from _on_a_shorter_line(int(metric.ends[0]), int(metric.ends[1]), points)
    elif places := metric.places:
        ranks = [int(metric.place_rank(point)) for point in points]
        for before, rank in pairwise([-1, *ranks]):
            for step in _steps(rank - before - 1):
                moved = zip(points, ranks, strict=True)
                yield metric, {point: places[at - step] for point, at in moved if at >= rank}


def _steps(gap: int) -> list[int]:
    """By how much to close a gap, most first. A step of 2 keeps every parity."""
    halved = {gap >> shift for shift in range(gap.bit_length())}
    return sorted(halved | ({2} if gap > 2 else set()), reverse=True)


def _on_a_shorter_line(
    first: int, last: int, points: Sequence[int]
) -> Iterator[tuple[Metric, dict[int, int]]]:
    for step in (first - 1, first - 2) if first not in (1, 2) else ():
        yield DiscreteLine(first - step, last - step), {point: point - step for point in points}
    for before, after in pairwise([first - 1, *points, last + 1]):
        for step in _steps(min(after - before - 1, last - first - 1)):
            moves = {point: point - step for point in points if point >= after}
            yield DiscreteLine(first, last - step), moves


def _size(points: Sequence[Fraction]) -> int:
    """How much there is to read. Each accepted step lowers it, so shrinking ends."""
    return sum(abs(each.numerator) + 4 * (each.denominator - 1) + 2 * (each < 0) for each in points)


def _rounder(metric: Metric, points: Sequence[Fraction]) -> Iterator[list[Fraction]]:
    """The same points on a continuum, moved to numbers that are easier to read."""
    if not metric.is_line or not points:
        return
    size = _size(points)
    yield from (new for new in _tidied(points) if _size(new) < size)


def _tidied(points: Sequence[Fraction]) -> Iterator[list[Fraction]]:
    yield list(map(Fraction, range(len(points))))
    sizes = sorted(
        {abs(point) for point in [Fraction(0), *points]}
    )  # for a rule to which 0 is special
    yield [Fraction(sizes.index(abs(point)) * (1 if point > 0 else -1)) for point in points]
    from_zero = [point - points[0] for point in points]
    if width := from_zero[-1]:
        for span in range(1, 13):
            yield [Fraction(round(point * span / width)) for point in from_zero]
        scale = math.lcm(*(point.denominator for point in from_zero))
        divisor = math.gcd(*(int(point * scale) for point in from_zero))
        yield [point * scale / divisor for point in from_zero]
    yield from_zero
    for denominator in _DENOMINATORS:
        yield [point.limit_denominator(denominator) for point in points]
    for at, point in enumerate(points):
        near = [point.limit_denominator(denominator) for denominator in _DENOMINATORS]
        for new in (*points[max(at - 1, 0) : at + 2], *near):
            yield [*points[:at], new, *points[at + 1 :]]
        for step in _steps(math.floor(point - points[at - 1])) if at else ():
            yield [*points[:at], *(later - step for later in points[at:])]


def _moved(case: Case, metric: Metric, moves: Mapping[Any, Any], freedom: Freedom) -> Case:
    old = case.territory

    def move(point: Any) -> Any:
        return moves.get(point, point)

    kept = {each.name: getattr(old, each.name) for each in fields(Territory) if each.init}
    del kept["metric"]
    homes = list(map(move, case.profile if _is_private(case) else old.agents))
    kept["agents"] = sorted(homes, key=metric.place_rank) if _is_private(case) else homes
    if freedom.layout:
        kept |= {"sites": set(map(move, old.sites)), "prediction": move(old.prediction)}
        if len(kept["sites"]) < len(old.sites):
            raise InputError("two sites have met")
    moved = evolve(case, territory=territory(metric, **kept))
    if not _is_private(case):
        return moved
    claims = {liar: move(told) for liar, told in case.claims.items()}
    if not all(map(metric.has_place, claims.values())):
        raise InputError("a claim has left the metric")
    return evolve(moved, profile=tuple(homes), claims=claims)
