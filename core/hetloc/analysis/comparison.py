"""Puts mechanisms side by side over many instances."""

import csv
import io
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from attrs import asdict, frozen

from hetloc.analysis.auditing.single import confirmed_lie
from hetloc.analysis.grids import with_lies_to_try
from hetloc.analysis.guard import Guard
from hetloc.analysis.implied import implied_setting, instance_for, instances_for
from hetloc.analysis.mechanisms import resolve_mechanisms
from hetloc.analysis.running.api import run
from hetloc.analysis.running.results import optional_text
from hetloc.errors import InputError, NotApplicableError, TooLargeError
from hetloc.geometry.instances import continuum_of_reports
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Cost, Ratio, Reports
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.mechanisms import applies
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.lookup import exhaustive_search
from hetloc.registry.resolve import (
    MechanismLike,
    ObjectiveLike,
    SettingLike,
    refuse_namesakes,
    require_applies,
    resolve_setting,
)
from hetloc.text import spreadsheet_safe

_STATISTICS = ("mean", "median", "q90", "worst", "manipulable")


@frozen(kw_only=True)
class ComparisonRow:
    """One mechanism's ratios for one objective, over the instances of one size that it accepts.

    A quantile is the least observed ratio that at least that share of instances do not exceed.
    """

    mechanism: str
    objective: str
    agents: int
    instances: int
    mean: Ratio
    median: Ratio
    q90: Ratio
    worst: Ratio
    manipulable: Fraction | None
    """The share on which some agent gains by lying alone; None if that was too slow to find."""

    def to_json(self) -> Json:
        """The row as the command line writes it."""
        return asdict(self) | {key: optional_text(getattr(self, key)) for key in _STATISTICS}


@frozen
class Comparison(Displayable):
    """Mechanisms side by side."""

    rows: tuple[ComparisonRow, ...]
    skipped: tuple[str, ...] = ()
    """What was left out as too slow or as broken, and why."""

    def to_json(self) -> Json:
        """The comparison as the command line writes it."""
        return {"rows": [row.to_json() for row in self.rows], "skipped": list(self.skipped)}

    def to_csv(self) -> str:
        """Tidy CSV. It holds decimals, as a spreadsheet would take 3/2 for a date."""
        file = io.StringIO()
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["mechanism", "objective", "agents", "instances", *_STATISTICS])
        for row in self.rows:
            names = map(spreadsheet_safe, (row.mechanism, row.objective))
            values = (getattr(row, key) for key in _STATISTICS)
            decimals = ("" if value is None else f"{float(value):.10g}" for value in values)
            writer.writerow([*names, row.agents, row.instances, *decimals])
        return file.getvalue()

    def __str__(self) -> str:
        return self.to_csv().rstrip()


MAX_AGENTS_FOR_LIES = 2000


def compare(
    instances: object,
    mechanisms: MechanismLike | Iterable[MechanismLike] | None = None,
    *,
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None = None,
    reports: Reports | str = Reports.ANY,
    cost: Cost | str = Cost.EXPECTED,
    progress: Callable[[int, int], object] | None = None,
    setting: SettingLike | None = None,
    time_limit: float | None = None,
) -> Comparison:
    """Sum up each mechanism's ratios, and how often a lie pays, by the number of agents.

    :param instances: a path, or an iterable of instances such as :func:`hetloc.generate.sample`.
    :param mechanisms: by default all. Each is counted on the instances in its domain.
    :param objectives: names, objects or Python files; by default all that fit.
    :param reports: ``"nonempty"`` if a liar must ask for something.
    :param cost: what a lottery costs an agent: ``"expected"`` or ``"at-mean"``.
    :param progress: called from time to time with the work done, and the total.
    :param setting: the setting, if not the paper's.
    :param time_limit: seconds for the optima of each instance; one that is not reached is left out.
    """
    refuse_namesakes(resolved := resolve_mechanisms(mechanisms))
    named = [] if mechanisms is None else resolved
    model = resolve_setting(setting) if setting else None
    given: Sequence[Instance]
    if isinstance(instances, Iterable) and not isinstance(instances, str):
        given = [instance_for(named, each, model) for each in instances]
    else:
        given = instances_for(named, instances, model)
    if not given:
        raise InputError("there is no instance to compare on")
    if not setting:  # the paper's is None too, but if it was named, no domain replaces it
        model = implied_setting(named, given[0])
    given = [in_setting(model, with_lies_to_try(instance, model)) for instance in given]
    rules, search = Rules(reports=reports, cost=cost), exhaustive_search(1)
    chosen = {rule.name: rule for rule in resolved}
    if isinstance(objectives, Iterable) and not isinstance(objectives, str):
        objectives = list(objectives)
    for rule in chosen.values() if mechanisms is not None else ():
        if not any(applies(rule, instance) for instance in given):
            require_applies(rule, given[0])
    guards = {name: Guard(rule) for name, rule in chosen.items()}
    ratios: dict[tuple[str, str, int], list[Ratio]] = defaultdict(list)
    lies: dict[tuple[str, int], list[bool | None]] = defaultdict(list)
    skipped: dict[str, None] = {}
    if any(map(continuum_of_reports, given)):
        skipped["all false positions but those on a grid around the agents"] = None
    for done, instance in enumerate(given, 1):
        size = len(instance.agents)
        able = None if mechanisms is None else [r for r in chosen.values() if applies(r, instance)]
        if able == []:
            continue
        report = run(instance, able, objectives=objectives, time_limit=time_limit)
        skipped |= dict.fromkeys(report.skipped)
        for result in (result for result in report.results if result.finished):
            for name, score in result.objectives.items():
                if score.ratio is not None:
                    ratios[name, result.mechanism, size].append(score.ratio)
            try:
                if size > MAX_AGENTS_FOR_LIES:
                    raise TooLargeError(f"over {MAX_AGENTS_FOR_LIES:,} agents; audit one mechanism")
                guard = guards[result.mechanism]
                _, found = confirmed_lie(search, guard, instance, rules, thorough=False)
                lies[result.mechanism, size].append(found is not None)
            except TooLargeError as error:
                lies[result.mechanism, size].append(None)
                skipped[f"the search for lies: {error}"] = None
        if progress:
            progress(done, len(given))
    if not ratios:
        raise NotApplicableError("; ".join(["no ratio could be computed", *skipped]))
    order = sorted(ratios, key=lambda key: (key[0], list(chosen).index(key[1]), key[2]))
    return Comparison(
        tuple(_row(*key, ratios[key], lies[key[1:]]) for key in order), tuple(skipped)
    )


def _row(
    objective: str, mechanism: str, agents: int, ratios: list[Ratio], lies: Sequence[bool | None]
) -> ComparisonRow:
    ratios.sort()
    count = len(ratios)
    return ComparisonRow(
        mechanism=mechanism,
        objective=objective,
        agents=agents,
        instances=count,
        mean=math.inf if ratios[-1] == math.inf else sum(ratios, Fraction(0)) / count,
        median=ratios[(count - 1) // 2],
        q90=ratios[(9 * count - 1) // 10],
        worst=ratios[-1],
        manipulable=None if None in lies else Fraction(lies.count(True), len(lies)),
    )
