"""Design for every layout of a space, to find the hardest, as a job that can be resumed."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import TypeAlias

from attrs import evolve, field, frozen

from hetloc.analysis.inspecting.fingerprints import fingerprint
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.statement import is_evenly_spaced
from hetloc.designing.api import check_size, solve
from hetloc.designing.spec import Spec
from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.descriptions import layout_text
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Gain, Ratio, Reports, parse_ratio
from hetloc.registry.cost_objective import CostObjective
from hetloc.registry.resolve import (
    AxiomLike,
    ObjectiveLike,
    SettingLike,
    resolve_setting,
)
from hetloc.registry.space import Space
from hetloc.runtime.checkpoints import Fingerprint
from hetloc.runtime.folding import fold
from hetloc.runtime.workers import Execution
from hetloc.text import argument, counted, decimal_text, listed

MAX_LAYOUTS = 100_000
_AGENTS_FOR_A_SIZE_CHECK = 5000
Taken: TypeAlias = tuple[int, ...]


@frozen(kw_only=True)
class Scan(Displayable):
    """Bounds on the best ratio that a truthful mechanism can guarantee over a whole space."""

    scope: str
    """The space, in words."""
    layouts: Mapping[str, tuple[Ratio, Ratio]]
    """Each layout's lower and upper bound."""
    hardest: Certificate
    """For the first layout, among those with fewest agents, that has no mechanism at all, or else
    the greatest lower bound."""
    without_mechanism: Mapping[str, bool | None] = field(factory=dict)
    """The layouts whose :attr:`Certificate.exists` is not True, with what it is."""

    @property
    def lower(self) -> Ratio:
        """The greatest of the lower bounds."""
        return max(lower for lower, _ in self.layouts.values())

    @property
    def upper(self) -> Ratio:
        """The greatest of the upper bounds."""
        return max(upper for _, upper in self.layouts.values())

    @property
    def exists(self) -> bool | None:
        """Whether a mechanism meets the demands on every layout; None if that is undecided."""
        if False in self.without_mechanism.values():
            return False
        return None if self.without_mechanism else True

    def to_json(self) -> Json:
        """The scan as the command line writes it."""
        layouts = [
            {"layout": name} | _bounds_json(*bounds, self.without_mechanism.get(name, True))
            for name, bounds in self.layouts.items()
        ]
        overall = _bounds_json(self.lower, self.upper, self.exists)
        overall |= {"statement": str(self), "scope": self.scope, "layouts": layouts}
        return self.hardest.to_json() | overall

    def __str__(self) -> str:
        if len(self.layouts) == 1:
            return str(self.hardest)
        verdicts = Counter(self.without_mechanism.values())
        parts = [f"{counted(len(self.layouts), 'layout')} on {self.scope}"]
        parts += [f"no mechanism meets the demands on {verdicts[False]:,}"] * bool(verdicts[False])
        parts += [f"none was found on {verdicts[None]:,}"] * bool(verdicts[None])
        parts += [f"none needs a ratio above {self.upper}"] * (
            not verdicts and self.upper != math.inf
        )
        if self.hardest.lower < self.lower:
            parts.append(f"one needs {self.lower}, whose proof was not found again in time")
        return f"{'; '.join(parts)}. The hardest found: {self.hardest}"


def _bounds_json(lower: Ratio, upper: Ratio, exists: bool | None) -> Json:
    return {
        "lower": None if exists is False else str(lower),
        "upper": str(upper) if exists else None,
        "exists": exists,
    }


def scan(
    space: Space | int,
    objective: ObjectiveLike,
    *,
    agents: int | None = None,
    randomized: bool = False,
    reports: Reports | str = Reports.ANY,
    setting: SettingLike | None = None,
    coalition: int = 1,
    gain: Gain | str = Gain.ALL,
    require: AxiomLike | Iterable[AxiomLike] = (),
    time_limit: float | None = None,
    execution: Execution | None = None,
) -> Scan:
    """Run :func:`design` on every layout, and verify each result.

    Mirror images are left out where they must give the same: on a line with no sites, setting or
    axiom, for a :class:`CostObjective`. Where places are private, a number of agents is a layout.

    :param space: a :class:`Space`, or the number of nodes of a line with two facilities.
    :param agents: only layouts with exactly this many agents.
    :param setting: in place of the space's own.
    :param time_limit: seconds for each layout.
    """
    if not isinstance(space, Space | int):
        raise InputError("scan takes a number of nodes or a Space; for one layout, use design")
    space = Space.line(space) if isinstance(space, int) else space
    space = evolve(
        space,
        agents=space.agents if agents is None else agents,
        setting=resolve_setting(setting) or space.setting,
    )
    spec = Spec(
        objective=objective,
        randomized=randomized,
        reports=reports,
        setting=space.setting,
        coalition=coalition,
        gain=gain,
        require=require,
        time_limit=time_limit,
    )
    return run_scan(ScanJob(space, spec), execution or Execution())


def run_scan(job: "ScanJob", execution: Execution) -> Scan:
    _check_size(job)
    space, progress = job.space, fold(job, execution)
    layouts = [job.layout(each.taken) for each in progress.bounds]
    is_private = has_private_places(space.setting)
    names = list(map(str, layouts)) if is_private else _distinct_names(layouts)
    named = dict(zip(names, progress.bounds, strict=True))
    return Scan(
        scope=str(space),
        layouts={name: (each.lower, each.upper) for name, each in named.items()},
        hardest=_hardest(job, progress),
        without_mechanism={name: each.exists for name, each in named.items() if not each.exists},
    )


@frozen
class Bounds:
    taken: Taken
    lower: Ratio
    upper: Ratio
    exists: bool | None = True

    @property
    def hardness(self) -> tuple[bool, Ratio]:
        return self.exists is False, self.lower


@frozen
class Progress:
    bounds: tuple[Bounds, ...]
    hardest: Bounds = field()
    certificate: Certificate | None = None
    """The hardest layout's, where another search might not find as much. It is not stored."""

    @hardest.default
    def _first_hardest(self) -> Bounds:
        return max(self.bounds, key=lambda each: each.hardness)


@frozen
class ScanJob:
    space: Space
    spec: Spec
    solve: Callable[..., Certificate] = solve

    def layout(self, taken: Taken) -> Territory:
        base = self.space.base(taken)
        return base.with_reports(dict.fromkeys(range(len(taken)), frozenset()))

    @property
    def is_single(self) -> bool:
        return self.space.has_one_layout and len(self.space.sizes) == 1

    @property
    def total(self) -> int:
        return sum(map(self.weight, self.chunks()))

    @property
    def is_small(self) -> bool:
        return self.is_single or self.total < 3000

    def fingerprint(self) -> Fingerprint:
        spec = self.spec
        question = {
            "method": "scan",
            "space": self.space.to_json(),
            "objective": spec.objective.name,
            "randomized": spec.randomized,
            "reports": spec.reports,
            "time_limit": spec.time_limit,
        }
        if spec.coalition > 1:
            question |= {"coalition": spec.coalition, "gain": spec.gain}
        if spec.axioms:
            question["axioms"] = [axiom.name for axiom in spec.axioms]
        return fingerprint(question, self.space, spec.reports, [spec.objective], spec.axioms)

    def chunks(self) -> Iterator[Taken]:
        """Each layout; one of each two mirror images where they must give the same."""
        space, spec, last = self.space, self.spec, len(self.space.ground.nodes) - 1
        line = space.ground
        is_lopsided = space.fixed or line.sites or line.existing
        is_plain = is_evenly_spaced(line.metric) and line.unit == 1 and not is_lopsided
        is_neutral = isinstance(spec.objective, CostObjective) and not (
            space.setting or spec.axioms
        )
        for size in filter(None, space.sizes):
            for taken in space.layouts(size):
                if not (is_plain and is_neutral) or taken <= tuple(last - at for at in taken[::-1]):
                    yield taken

    def weight(self, chunk: Taken) -> int:
        return int(4 ** min(len(chunk), 16))

    def __call__(self, chunk: Taken) -> Progress:
        found = self.solve(self.layout(chunk), self.spec, shrink=self.is_single)
        bounds = Bounds(chunk, found.lower, found.upper, found.exists)
        is_kept = self.is_single or self.spec.time_limit is not None
        return Progress((bounds,), bounds, found if is_kept else None)

    def merge(self, state: Progress | None, result: Progress) -> Progress:
        if state is None:
            return result
        harder = max(state, result, key=lambda each: each.hardest.hardness)
        return Progress(state.bounds + result.bounds, harder.hardest, harder.certificate)

    def is_settled(self, state: Progress) -> bool:
        return False

    def stored(self, state: Progress) -> Json:
        rows = [
            [each.taken, str(each.lower), str(each.upper), *[each.exists] * (not each.exists)]
            for each in state.bounds
        ]
        return {"bounds": rows}

    def restored(self, stored: Json) -> Progress:
        return Progress(
            tuple(
                Bounds(tuple(taken), parse_ratio(lower), parse_ratio(upper), *exists)
                for taken, lower, upper, *exists in stored["bounds"]
            )
        )

    def includes(self, state: Progress, result: Progress) -> bool:
        new = result.hardest
        old = next(each for each in state.bounds if each.taken == new.taken)
        return old.lower <= new.upper and new.lower <= old.upper


def _check_size(job: ScanJob) -> None:
    space, most = job.space, job.space.sizes[-1]
    try:
        size = most if space.fixed else min(most, _AGENTS_FOR_A_SIZE_CHECK)
        check_size(
            job.layout(next(space.layouts(size)) if space.fixed else tuple(range(size))), job.spec
        )
        count = 0
        for size in filter(None, space.sizes):
            if (count := count + space.layout_count(size)) > MAX_LAYOUTS:
                raise TooLargeError(f"it has over {MAX_LAYOUTS:,} layouts, which is the limit")
    except TooLargeError as error:
        is_open = space.agents is None and not space.fixed
        advice = f" (fix the number of agents with {argument('agents')})" * is_open
        raise TooLargeError(f"cannot scan {space}{advice}: {error}") from None


def _hardest(job: ScanJob, progress: Progress) -> Certificate:
    """The hardest layout's certificate. A second search, with the same limit, shrinks its proof."""
    layout, kept = job.layout(progress.hardest.taken), progress.certificate
    if kept is None:
        return job.solve(layout, job.spec)
    if not job.is_single:
        with suppress(TooLargeError):
            again = job.solve(layout, job.spec)
            if (again.lower, again.upper, again.exists) == (kept.lower, kept.upper, kept.exists):
                return again
    return kept


def _distinct_names(layouts: Sequence[Territory]) -> list[str]:
    """A name for each layout. Agents' places are added where two would have the same text."""
    names = list(map(layout_text, layouts))
    uses = Counter(names)
    names = [
        name if uses[name] == 1 else f"{name} (at {listed(map(decimal_text, layout.agents))})"
        for name, layout in zip(names, layouts, strict=True)
    ]
    uses = Counter(names)  # nodes' own names can make two lists read alike
    return [name if uses[name] == 1 else f"{name} #{at}" for at, name in enumerate(names, 1)]
