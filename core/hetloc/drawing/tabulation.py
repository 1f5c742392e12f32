"""Results as tables of plain text, which the terminal and the notebook both show."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from hetloc.auditing.results import AuditReport
from hetloc.calling.instances import agent_cost
from hetloc.comparing.results import Comparison
from hetloc.documents.descriptions import agent_label, instance_text, wanted_names
from hetloc.running.results import RunReport, Score
from hetloc.text import listed
from hetloc.values.guarantees import Truthful
from hetloc.values.lottery import placement_text
from hetloc.values.plain import Cost, Ratio, Reports


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str | Sequence[str]]]
    """A cell that is a sequence has several lines."""
    note: str = ""


def _brief(number: Ratio) -> str:
    """Exact where that is short, and otherwise rounded and marked as such."""
    text = str(number)
    return text if len(text) <= 7 else f"~{float(number):.3f}"


def _score(score: Score) -> str:
    return f"{score.value} ({'?' if score.ratio is None else _brief(score.ratio)})"


def run_table(report: RunReport) -> Table:
    scores = report.results[0].objectives
    drawn = report.results[0].draw is not None
    rows: list[list[str | list[str]]] = [
        [
            result.mechanism,
            [f"{placement_text(nodes)}{'' if p == 1 else f' {p}'}" for nodes, p in result.lottery],
            *([] if result.draw is None else [placement_text(result.draw)]),
            *map(_score, result.objectives.values()),
        ]
        for result in report.results
    ]
    optima = (
        "skipped" if score.optimum is None else str(score.optimum) for score in scores.values()
    )
    rows.append(["optimum", "", *[""] * drawn, *optima])
    header = [
        "mechanism",
        f"({', '.join(report.instance.facilities)})",
        *["drawn"] * drawn,
        *scores,
    ]
    return Table(header, rows, "In brackets: the ratio to the optimum." + _declared(report))


def _declared(report: RunReport) -> str:
    groups: dict[str, dict[str, None]] = {}
    for result in report:
        for promise in result.guarantees:
            if isinstance(promise, Truthful):
                terms = " if every agent wants something" * (promise.reports is Reports.NONEMPTY)
                terms += " under at-mean cost only" * (promise.cost is Cost.AT_MEAN)
                groups.setdefault(terms, {})[result.mechanism] = None
    return "".join(
        f" Declared truthful{terms}: {listed(groups[terms])}." for terms in sorted(groups)
    )


def cost_table(report: RunReport) -> Table:
    instance = report.instance
    rows = [
        [
            agent_label(instance, agent).removeprefix("the agent at "),
            listed(wanted_names(instance, wants)),
            *(str(agent_cost(instance, agent, result.lottery)) for result in report.results),
        ]
        for agent, wants in enumerate(instance.reports)
    ]
    header = ["agent", "wants", *(result.mechanism for result in report.results)]
    return Table(header, rows, "Each agent's expected cost.")


def ratio_table(report: AuditReport) -> Table:
    rows = [
        [
            name,
            str(worst.ratio),
            str(worst.value),
            str(worst.optimum),
            instance_text(worst.instance),
        ]
        for name, worst in report.ratios.items()
    ]
    title = "worst ratio" if report.exhaustive else "worst seen"
    return Table(["objective", title, "value", "optimum", "instance"], rows)


def comparison_tables(comparison: Comparison) -> list[Table]:
    def share(part: Fraction | None) -> str:
        return "?" if part is None else f"{float(part):.1%}"

    header = ["agents", "instances", "mean", "median", "90%", "worst", "manipulable"]
    return [
        Table(
            [f"{objective} ratio", *header],
            [
                [
                    row.mechanism,
                    *map(str, (row.agents, row.instances)),
                    *(
                        f"{float(value):.3f}"
                        for value in (row.mean, row.median, row.q90, row.worst)
                    ),
                    share(row.manipulable),
                ]
                for row in comparison.rows
                if row.objective == objective
            ],
        )
        for objective in dict.fromkeys(row.objective for row in comparison.rows)
    ]
