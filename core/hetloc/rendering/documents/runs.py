"""An instance, a lottery, and a run: the mechanisms side by side, and what they declare."""

import enum
from collections.abc import Callable, Iterator

from attrs import evolve

from hetloc.analysis.running.results import Cause, Omission, Result, RunReport, Score
from hetloc.geometry.descriptions import node_text, report_text, sites_text
from hetloc.geometry.instances import territory_of, weights_of
from hetloc.geometry.settings import SettingInstance
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.guarantees import Truthful
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import UNBUILT, Cost, Number, Reports
from hetloc.rendering import amounts
from hetloc.rendering.document import (
    Block,
    Document,
    Folded,
    Lines,
    Paragraph,
    Picture,
    Table,
    wording,
)
from hetloc.rendering.pictures.panels import Panel
from hetloc.rendering.pictures.strip import summary
from hetloc.text import decimal_text, listed, printable

MOST_IN_DETAIL = 3
UNDECLARED = "-"
_TERMS = {
    "yes": "",
    "nonempty": "nonempty: truthful only if every agent wants something.",
    "at-mean": "at-mean: truthful only under the cost at the facilities' mean positions.",
    "nonempty, at-mean": "nonempty, at-mean: truthful only under that cost, if all want something.",
    UNDECLARED: "-: it declares no truthfulness for this setting and such data.",
}
"""Each word of the column on truthfulness with its footnote, the strongest first."""
_MOST_LISTED_PLACEMENTS = 4
_MOST_FACILITIES_IN_A_TITLE = 3
_MOST_SKIPPED_NAMES = 3


class _Values(enum.Enum):
    """Where an objective's value stands in relation to its ratio."""

    BESIDE = enum.auto()
    ABOVE = enum.auto()
    LEFT_OUT = enum.auto()


@wording.register(Territory)
@wording.register(SettingInstance)
def instance_document(instance: Instance, details: bool) -> Document:
    panel, text = Panel("", instance), ""
    if isinstance(instance, SettingInstance):
        text = f", in the setting {instance.setting.name}"
    return Document([Paragraph(summary(panel) + text), Picture([panel])])


@wording.register
def _lottery(lottery: Lottery, details: bool) -> Document:
    header = [f"facility {at + 1}" for at in range(len(lottery.placements[0]))]
    rows = [
        [*("not built" if node is UNBUILT else decimal_text(node) for node in nodes), str(chance)]
        for nodes, chance in lottery
    ]
    return Document([Table([*header, "probability"], rows)])


@wording.register
def _result(result: Result, details: bool) -> Document:
    return _run(RunReport(instance=result.instance, results=(result,)), details)


@wording.register
def _run(report: RunReport, details: bool) -> Document:
    is_brief = not details and len(report.results) > MOST_IN_DETAIL
    panel = Panel("", report.instance, tuple((label(each), each.lottery) for each in report))
    # The table says where the facilities go.
    in_text = evolve(panel, outcomes=()) if is_brief or panel.line is None else panel
    narrower = _table(report, _Values.LEFT_OUT if is_brief else _Values.ABOVE, details)
    blocks: list[Block] = [
        Picture([panel], [in_text]),
        _table(report, _Values.BESIDE, details)._replace(narrower=narrower),
    ]
    if details and any(result.guarantees for result in report):
        blocks.append(Folded("Declared guarantees", [_guarantee_table(report)]))
    return Document(blocks, list(_omissions(report, details)))


def _omissions(report: RunReport, details: bool) -> Iterator[str]:
    """Plugins that are unfit for the same reason share a line."""
    groups: dict[Omission, list[str]] = {}
    for each in report.omissions:
        alike = evolve(each, name="") if each.cause is Cause.UNSUPPORTED else each
        groups.setdefault(alike, []).append(each.name)
    for each, names in groups.items():
        if each.cause is Cause.CUT_SHORT:
            yield each.detail
        elif len(names) == 1:
            yield f"skipped {evolve(each, name=names[0])}"
        else:
            if len(names) > _MOST_SKIPPED_NAMES and not details:
                shortest = sorted(names, key=len)[: _MOST_SKIPPED_NAMES - 1]
                names = [*shortest, f"{len(names) - len(shortest)} more"]
            yield f"skipped {listed(names)}, each as {each.detail}"


def label(result: Result) -> str:
    return printable(result.mechanism) + ("" if result.finished else " (unfinished)")


def truthfulness(result: Result) -> str:
    """The strongest terms on which a mechanism declares that it is truthful here."""
    words = [UNDECLARED]
    for guarantee in result.guarantees:
        if isinstance(guarantee, Truthful):
            caveats = ["nonempty"] * (guarantee.reports is Reports.NONEMPTY)
            caveats += ["at-mean"] * (guarantee.cost is Cost.AT_MEAN)
            words.append(", ".join(caveats) or "yes")
    return min(words, key=list(_TERMS).index)


def _lottery_lines(result: Result, most: int | None) -> list[str]:
    instance, lottery = result.instance, result.lottery
    lines = [("" if p == 1 else f"{p} ") + sites_text(instance, nodes) for nodes, p in lottery]
    if most and len(lines) > most:
        lines[most - 1 :] = [f"and {len(lines) - most + 1} more"]
    return lines


def _score(score: Score, write: Callable[[Number], str], values: _Values) -> list[str]:
    ratio = "?"
    if score.ratio is not None:
        ratio = amounts.ratio_text(score.ratio)
    elif score.ratio_between:
        ratio = amounts.ratio_interval(*score.ratio_between)
    if values is _Values.LEFT_OUT and ratio != "?":
        return [ratio]
    parts = [write(score.value), f"({ratio})"]
    return parts if values is _Values.ABOVE else [" ".join(parts)]


def _optimum(score: Score, write: Callable[[Number], str]) -> str:
    if score.optimum is not None:
        return write(score.optimum)
    return amounts.interval(*score.optimum_between) if score.optimum_between else "skipped"


def _table(report: RunReport, values: _Values, details: bool) -> Table:
    """The truthful mechanisms first."""
    write, first = amounts.writer_for(report.instance), report.results[0]
    results = sorted(report, key=lambda result: list(_TERMS).index(truthfulness(result)))
    drawn = ["drawn"] if first.draw is not None else []
    scores = [[_score(s, write, values) for s in r.objectives.values()] for r in results]
    rows: list[list[Lines]] = [
        [
            label(result),
            truthfulness(result),
            _lottery_lines(result, None if details else _MOST_LISTED_PLACEMENTS),
            *([] if result.draw is None else [sites_text(report.instance, result.draw)]),
            *cells,
        ]
        for result, cells in zip(results, scores, strict=True)
    ]
    optima = [_optimum(score, write) for score in first.objectives.values()]
    if optima:
        title = "the optimum's value" if values is _Values.LEFT_OUT else "optimum"
        rows.append([title, "", "", *[""] * len(drawn), *optima])
    names = report.instance.facilities
    is_few = len(names) <= _MOST_FACILITIES_IN_A_TITLE
    places = f"({', '.join(names)})" if is_few else f"({names[0]}, ..., {names[-1]})"
    header = ["mechanism", "declared truthful", places, *drawn, *first.objectives]
    numbers = [*optima, *(line for row in scores for cell in row for line in cell)]
    rounding = amounts.rounding_note(numbers)
    notes = [" ".join([_reading(report, values), *rounding])] if optima else []
    notes += [_TERMS[word] for word in dict.fromkeys(map(truthfulness, results))]
    return Table(header, rows, [*filter(None, notes), *_caveats(report)])


def _reading(report: RunReport, values: _Values) -> str:
    ratio = "optimum / value" if has_utilities(report.instance) else "value / optimum"
    where = "Shown" if values is _Values.LEFT_OUT else "In brackets"
    return f"{where}: the ratio {ratio}, where 1 is optimal."


def _caveats(report: RunReport) -> list[str]:
    notes = []
    if isinstance(report.instance, SettingInstance):
        notes.append(f"The setting is {report.instance.setting.name}.")
    if (territory := territory_of(report.instance)) and territory.existing:
        built = (
            f"{territory.facilities[at]} at {node_text(territory, n)}"
            for at, n in territory.existing
        )
        notes.append(f"Already there: {listed(built)}.")
        notes.append(
            "Most mechanisms' guarantees assume that nothing is built yet, and are not shown."
        )
    if any(UNBUILT in nodes for result in report for nodes in result.lottery.placements):
        notes.append("In a placement, - is a facility that is not built.")
    if not all(result.finished for result in report):
        notes.append(
            "unfinished: its search was cut short, so this is only the best that it found."
        )
    for name, placement in report.best_found.items():
        notes.append(
            f"The optimum of {name} is out of reach, and low..high are proven bounds. "
            f"The best placement found is {sites_text(report.instance, placement)}."
        )
    return notes


def _guarantee_table(report: RunReport) -> Table:
    rows = [
        [result.mechanism if at == 0 else "", f"{guarantee}; {guarantee.evidence}"]
        for result in report
        for at, guarantee in enumerate(result.guarantees)
    ]
    caution = "A run checks none of these; an audit does."
    return Table(["mechanism", "declares here"], rows, [caution])


def agent_names(instance: Instance) -> list[str]:
    """One who has no name goes by her number."""
    territory = territory_of(instance)
    names = territory.names if territory and territory.names else [""] * len(instance.agents)
    return [name or str(number) for number, name in enumerate(names, 1)]


def cost_table(report: RunReport) -> Table:
    instance, panel = report.instance, Panel("", report.instance)
    write = amounts.writer_for(instance)
    columns = {"agent": agent_names(instance), "at": list(map(decimal_text, instance.agents))}
    if panel.has_weights:
        columns["weight"] = list(map(amounts.decimal, weights_of(instance)))
    if panel.wanting or panel.other_reports():
        reports = [report_text(instance, each) for each in instance.reports]
        columns["wants" if panel.has_wants else "reports"] = reports
    paid = [[write(abs(cost)) for cost in result.costs()] for result in report]
    what = "utility" if has_utilities(instance) else "cost"
    rounding = amounts.rounding_note(cost for costs in paid for cost in costs)
    rows = list(zip(*columns.values(), *paid, strict=True))
    return Table(
        [*columns, *map(label, report)], rows, [f"Each agent's expected {what}.", *rounding]
    )
