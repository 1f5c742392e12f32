"""Design for every layout of a line or a network, to find the hardest."""

from collections.abc import Iterator, Mapping

from attrs import evolve, frozen

from hetloc.authoring.cost_objective import CostObjective
from hetloc.certificates.certificate import Certificate
from hetloc.designing.api import Brief
from hetloc.documents.descriptions import layout_text
from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.line import Line
from hetloc.inspecting.fingerprints import Fingerprint, fingerprint
from hetloc.parallel.folding import fold
from hetloc.parallel.workers import Execution
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.registry.lookup import get_objective
from hetloc.space import Space
from hetloc.text import counted
from hetloc.values.jsonable import Json
from hetloc.values.plain import Ratio, Reports, parse_ratio

MAX_LAYOUTS = 100_000


@frozen(kw_only=True)
class Scan:
    """Bounds on the best ratio that a truthful mechanism can guarantee over a whole space."""

    scope: str
    """The space, in words."""
    layouts: Mapping[str, tuple[Ratio, Ratio]]
    """Each layout's lower and upper bound."""
    hardest: Certificate
    """For the first layout, among those with fewest agents, that has the greatest lower bound."""

    @property
    def lower(self) -> Ratio:
        """The greatest of the lower bounds."""
        return self.hardest.lower

    @property
    def upper(self) -> Ratio:
        """The greatest of the upper bounds."""
        return max(upper for _, upper in self.layouts.values())

    def to_json(self) -> Json:
        """The scan as the command line writes it."""
        return self.hardest.to_json() | {
            "upper": str(self.upper),
            "scope": self.scope,
            "layouts": [
                {"layout": layout, "lower": str(lower), "upper": str(upper)}
                for layout, (lower, upper) in self.layouts.items()
            ],
        }

    def __str__(self) -> str:
        return (
            f"{counted(len(self.layouts), 'layout')} on {self.scope}; none needs a ratio above "
            f"{self.upper}. The hardest found: {self.hardest}"
        )


@frozen
class _Bounds:
    taken: tuple[int, ...]
    lower: Ratio
    upper: Ratio


@frozen
class _ScanJob:
    space: Space
    brief: Brief

    def layout(self, taken: tuple[int, ...]) -> Instance:
        return evolve(self.space, setting=None).instance(dict.fromkeys(taken, frozenset()))

    @property
    def total(self) -> int:
        return sum(map(self.weight, self.chunks()))

    @property
    def is_small(self) -> bool:
        return self.total < 3000

    def fingerprint(self) -> Fingerprint:
        brief = self.brief
        question = {
            "method": "scan",
            "space": self.space.to_json(),
            "objective": brief.objective.name,
            "randomized": brief.randomized,
            "reports": brief.reports,
            "time_limit": brief.time_limit,
        }
        return fingerprint(question, self.space, brief.reports, [brief.objective])

    def chunks(self) -> Iterator[tuple[int, ...]]:
        """Each layout; on a plain line, one of each two mirror images."""
        space, last = self.space, len(self.space.ground.nodes) - 1
        mirrors = isinstance(space.ground, Line) and not space.fixed and self._ignores_direction()
        for size in filter(None, space.sizes):
            for taken in space.layouts(size):
                if not mirrors or taken <= tuple(last - index for index in reversed(taken)):
                    yield taken

    def _ignores_direction(self) -> bool:
        return self.space.setting is None and isinstance(self.brief.objective, CostObjective)

    def weight(self, chunk: tuple[int, ...]) -> int:
        return int(4 ** len(chunk))

    def __call__(self, chunk: tuple[int, ...]) -> tuple[_Bounds, ...]:
        found = self.brief.solve(self.layout(chunk), shrink=False)
        return (_Bounds(chunk, found.lower, found.upper),)

    def merge(
        self, state: tuple[_Bounds, ...] | None, result: tuple[_Bounds, ...]
    ) -> tuple[_Bounds, ...]:
        return (state or ()) + result

    def is_settled(self, state: tuple[_Bounds, ...]) -> bool:
        return False

    def stored(self, state: tuple[_Bounds, ...]) -> Json:
        return {"bounds": [[each.taken, str(each.lower), str(each.upper)] for each in state]}

    def restored(self, stored: Json) -> tuple[_Bounds, ...]:
        return tuple(
            _Bounds(tuple(taken), parse_ratio(lower), parse_ratio(upper))
            for taken, lower, upper in stored["bounds"]
        )

    def includes(self, state: tuple[_Bounds, ...], result: tuple[_Bounds, ...]) -> bool:
        (new,) = result
        old = next(each for each in state if each.taken == new.taken)
        return old.lower <= new.upper and new.lower <= old.upper


def scan(
    space: Space | int,
    objective: Objective | str,
    *,
    agents: int | None = None,
    randomized: bool = False,
    reports: Reports | str = Reports.ANY,
    time_limit: float | None = None,
    execution: Execution | None = None,
) -> Scan:
    """Run :func:`design` on every layout, and verify each result.

    Mirror images are left out where they must give the same: on a line with no setting, for a
    :class:`CostObjective`.

    :param space: a :class:`Space`, or the number of nodes of a line with two facilities.
    :param agents: only layouts with exactly this many agents.
    :param time_limit: seconds for each layout.
    """
    if not isinstance(space, Space | int):
        raise InputError("scan takes a number of nodes or a Space; for one layout, use design")
    space = Space.line(space) if isinstance(space, int) else space
    space = space if agents is None else evolve(space, agents=agents)
    brief = Brief(
        objective=get_objective(objective),
        randomized=randomized,
        reports=reports,
        setting=space.setting,
        time_limit=time_limit,
    )
    job = _ScanJob(space, brief)
    try:
        brief.model(job.layout(tuple(range(min(space.sizes[-1], 2000)))))
        if (count := sum(map(space.layout_count, space.sizes))) > MAX_LAYOUTS:
            raise TooLargeError(f"it has {counted(count, 'layout')}; the limit is {MAX_LAYOUTS:,}")
    except TooLargeError as error:
        raise TooLargeError(f"cannot scan {space} (try fewer --agents): {error}") from None
    bounds = [
        (job.layout(each.taken), each.lower, each.upper)
        for each in fold(job, execution or Execution())
    ]
    layout, lower, _ = max(bounds, key=lambda row: row[1])
    hardest = brief.solve(layout)
    if hardest.lower < lower:  # a time limit cut the second search shorter than the first
        hardest = evolve(brief, time_limit=None).solve(layout)
    layouts = {layout_text(each): (low, high) for each, low, high in bounds}
    return Scan(scope=str(space), layouts=layouts, hardest=hardest)
