"""Ever larger families of profiles, among which a proof is sought."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, count, pairwise, permutations, product

from hetloc.certificates.real_line.model import Model, Profile
from hetloc.certificates.real_line.proofs import EPSILON, FAR, Lie, outcome
from hetloc.certificates.real_line.terms import Term, variable, weighted_sum
from hetloc.certificates.real_line.verifier import may_use_limit
from hetloc.protocols.values.plain import Number, simplest
from hetloc.runtime.deadline import current_effort

_MAX_IN_ANY_ORDER = 130
_MAX_PROFILES = 500
_FAR = 10
"""An agent this many times as far away as the others are apart needs a facility to herself."""


def lies_among(profiles: Sequence[Profile]) -> list[Lie]:
    alike = defaultdict(list)
    for at, profile in enumerate(profiles):
        for agent in range(len(profile)):
            alike[agent, profile[:agent], profile[agent + 1 :]].append(at)
    pairs = (pair for group in alike.values() for pair in permutations(group, 2))
    return [Lie(*pair) for pair in sorted(pairs, key=max)]


def between(left: Term, right: Term, share: Fraction = Fraction(1, 2)) -> Term:
    return weighted_sum([(1 - share, left), (share, right)])


def width(model: Model) -> Number:
    """The distance between the outermost sites, ends or agents, which sets the scale."""
    points = model.sites if len(model.sites) > 1 else model.ends or model.layout.agents
    return max(points) - min(points) or 1


def spread(model: Model, steps: Sequence[int]) -> tuple[Number, ...]:
    """Whole numbers from 0 up, stretched over the interval or the sites if there are any."""
    if model.ends:
        low, high = model.ends
    elif len(model.sites) > 1:
        low, high = model.sites[0] - width(model) / 2, model.sites[-1] + width(model) / 2
    else:
        return tuple(steps)
    return tuple(simplest(low + (high - low) * Fraction(step, max(steps) or 1)) for step in steps)


def layouts(model: Model, level: int) -> list[tuple[Number, ...]]:
    """Sorted positions: a crowd at one of ``level + 1`` points, and a few others, maybe far."""
    agents, found = len(model.agents), set()
    spare = len(model.facilities) - 1 if model.is_private else 0
    far = [_FAR * level * (at + 1) for at in range(spare)]
    for others in range(min(level + spare, agents - 1) + 1):
        for rest in combinations_with_replacement([*range(level + 1), *far], others):
            current_effort().check()
            for crowd in range(level + 1):
                steps = sorted([crowd] * (agents - others) + list(rest))
                if steps[0] == 0 and math.gcd(*steps) == 1:
                    found.add(tuple(steps))

    def priority(steps: tuple[int, ...]) -> tuple[object, ...]:
        # Reported positions should be just more than the facilities can serve; public ones many.
        points = len(set(steps))
        excess = abs(points - spare - 2) if model.is_private else -points
        return excess, -max(map(steps.count, steps)), steps[-1], steps

    return [spread(model, steps) for steps in sorted(found, key=priority)]


def growing(model: Model, *, randomized: bool) -> Iterator[list[Profile]]:
    """Families for a setting in which agents report their positions, without end."""
    seen = set()
    for level in count(1):
        for family in _at_level(model, level, randomized=randomized):
            current_effort().check()
            profiles = tuple(dict.fromkeys(filter(lambda each: _is_on(model, each), family)))
            if profiles and profiles not in seen:
                seen.add(profiles)
                yield list(profiles)


def _is_on(model: Model, profile: Profile) -> bool:
    return all(each.parts or model.layout.metric.has_node(each.constant) for each in profile)


def _at_level(model: Model, level: int, *, randomized: bool) -> Iterator[Iterable[Profile]]:
    epsilon = Term(Fraction(width(model), 1000)) if randomized else variable(EPSILON)
    for left, right in pairwise(map(Term, model.sites)):
        middle = between(left, right)
        beyond = [_clamped(model, site * 2 - middle) for site in (left, right)]
        yield _drawn_from(model, [beyond[0], middle - epsilon, middle + epsilon, beyond[1]])
    is_limit = randomized and may_use_limit(model)
    for layout in layouts(model, level):
        far = variable(FAR) * Fraction(1, _FAR * level)
        root = tuple(far * x if is_limit and x > level else Term(x) for x in layout)
        if not randomized:
            yield _moving_to_outcomes(model, root)
        yield _stepping_aside(root, [1] if randomized else [1, Fraction(1, 2)])
    yield _drawn_from(model, list(map(Term, spread(model, range(level + 1)))))
    if level > 1 and not randomized and not model.sites:
        yield from _around_indifference(model, epsilon)


def _clamped(model: Model, point: Term) -> Term:
    low, high = model.ends or (point.constant, point.constant)
    return Term(min(max(point.constant, low), high))


def _drawn_from(model: Model, points: Sequence[Term]) -> Iterable[Profile]:
    agents = len(model.agents)
    if len(points) ** agents <= _MAX_IN_ANY_ORDER:
        return product(points, repeat=agents)
    is_small = math.comb(len(points) + agents - 1, agents) <= _MAX_PROFILES
    return combinations_with_replacement(points, agents) if is_small else ()


def _moves(root: Profile, agent: int, reports: Iterable[Term]) -> Iterator[Profile]:
    if root[agent] not in root[agent + 1 :]:  # one agent speaks for all at her point
        for report in reports:
            yield (*root[:agent], report, *root[agent + 1 :])


def _moving_to_outcomes(model: Model, root: Profile) -> Iterator[Profile]:
    """One agent moves to where the mechanism puts a facility."""
    yield root
    for agent in model.agents:
        yield from _moves(root, agent, outcome(0, len(model.facilities)))


def _stepping_aside(root: Profile, shares: Sequence[Number]) -> Iterator[Profile]:
    """One agent moves, either way, by a share of the gap between two neighbours."""
    yield root
    gaps = [gap for left, right in pairwise(root) if not (gap := right - left).parts]
    least = min((gap.constant for gap in gaps if gap.constant), default=0)
    gaps = [gap for gap in gaps if gap.constant < _FAR * least / 2]
    steps = [gap * (share * sign) for gap in gaps for share in shares for sign in (1, -1)]
    for agent, home in enumerate(root):
        yield from _moves(root, agent, (home + step for step in steps))


def _around_indifference(model: Model, epsilon: Term) -> Iterator[Iterable[Profile]]:
    """Agents stand at the outcomes of two unanimous profiles, or just beside their midpoint."""
    low, high = map(Term, spread(model, [0, 1]))
    unanimous = [(low,) * len(model.agents), (high,) * len(model.agents)]
    first, second = (outcome(at, len(model.facilities))[0] for at in (0, 1))
    middle = between(first, second)
    inner = [middle - epsilon, middle + epsilon]
    for points in ([low, *inner, high], [low, second, *inner, first, high]):
        yield [*unanimous, *_drawn_from(model, points)]
