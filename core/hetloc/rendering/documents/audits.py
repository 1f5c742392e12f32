"""Audits, with the lies, breaches and worst cases that they find."""

from attrs import evolve

from hetloc.analysis.auditing.results import AuditReport, AxiomCheck, Breach, Truthfulness, Verdict
from hetloc.analysis.claims import WorstCase
from hetloc.geometry.descriptions import instance_text, sites_text
from hetloc.protocols.abilities import has_utilities
from hetloc.registry.calls.witness import Witness
from hetloc.rendering import amounts
from hetloc.rendering.document import (
    Block,
    Document,
    Folded,
    Paragraph,
    Picture,
    Table,
    skipped,
    wording,
)
from hetloc.rendering.pictures.panels import Panel
from hetloc.text import listed, printable

_MEANINGS = {
    Verdict.HOLDS: " (every lie was tried, and none pays)",
    Verdict.VIOLATED: " (this lie pays)",
    Verdict.NOT_FOUND: " (no lie that was tried pays, but not all were tried)",
}


def _picture(found: Witness | Breach | WorstCase) -> Picture:
    if isinstance(found, Witness):
        return Picture(_truth_and_lie(found))
    if isinstance(found, WorstCase):
        write = amounts.writer_for(found.instance)
        title = (
            f"{printable(found.objective)}: ratio {amounts.fraction(found.ratio)} "
            f"({write(found.value)} against an optimum of {write(found.optimum)})"
        )
    else:
        what = sites_text(found.instance, found.placement) if found.placement else "this"
        title = f"{printable(found.axiom)} rules out {what}"
    panels = [Panel(title, found.instance, (("", found.lottery),))]
    if isinstance(found, Breach) and found.changed is not None and found.changed_lottery:
        panels.append(Panel("together with this", found.changed, (("", found.changed_lottery),)))
    return Picture(panels)


def _truth_and_lie(witness: Witness) -> list[Panel]:
    verb = "get" if has_utilities(witness.instance) else "pay"
    who = f"the liar {verb}s" if len(witness.liars) == 1 else f"the liars {verb}"
    write = amounts.writer_for(witness.instance)
    sides = (
        ("Truth", witness.honest_costs, witness.instance, witness.honest_lottery, False),
        ("Lie", witness.lying_costs, witness.reported, witness.lying_lottery, True),
    )
    return [
        Panel(
            f"{side}: {who} {listed(write(abs(cost)) for cost in costs)}",
            instance,
            (("", lottery),),
            witness.agents,
            is_lie,
        )
        for side, costs, instance, lottery, is_lie in sides
    ]


@wording.register
def _evidence(found: Witness | Breach | WorstCase, details: bool) -> Document:
    return Document([Paragraph(str(found)), _picture(found)])


def _verdict(name: str, check: Truthfulness | AxiomCheck, *, is_of_one: bool) -> list[Block]:
    """Of one instance, which the reader gave, a lie is told without the instance."""
    lines = [check.verdict + _MEANINGS.get(check.verdict, "") * isinstance(check, Truthfulness)]
    if check.witness is None:
        return [Paragraph(lines, f"{name}:")]
    story = str(check.witness)
    if is_of_one and isinstance(check.witness, Witness):
        story = check.witness.lie
    return [Paragraph([*lines, story], f"{name}:"), _picture(check.witness)]


@wording.register
def _check(check: Truthfulness | AxiomCheck, details: bool) -> Document:
    name = "truthful" if isinstance(check, Truthfulness) else "axiom"
    return Document(_verdict(name, check, is_of_one=False))


@wording.register
def _audit(report: AuditReport, details: bool) -> Document:
    is_of_one, blocks = report.instance is not None, list[Block]()
    if report.truthful.is_checked:
        blocks += _verdict("truthful", report.truthful, is_of_one=is_of_one)
    for name, check in report.axioms.items():
        blocks += _verdict(name, check, is_of_one=is_of_one)
    leads_with_a_lie = is_of_one and report.truthful.witness
    blocks.insert(len(blocks) if leads_with_a_lie else 0, Paragraph(report.heading))
    if report.ratios or report.ratio_intervals:
        blocks.append(_ratio_table(report))
    if report.ratios:
        worst = [
            evolve(panel, title=f"{printable(report.mechanism)}, {panel.title}")
            for case in report.ratios.values()
            for panel in _picture(case).panels
        ]
        blocks.append(Folded("The worst cases", [Picture(worst, in_text=())]))
    return Document(blocks, skipped(report.skipped))


def _ratio_table(report: AuditReport) -> Table:
    rows = []
    for name, worst in report.ratios.items():
        values = map(amounts.writer_for(worst.instance), (worst.value, worst.optimum))
        where = [instance_text(worst.instance)] if report.instance is None else []
        rows.append([name, amounts.fraction(worst.ratio), *values, *where])
    for name, score in report.ratio_intervals.items():
        if score.ratio_between and score.optimum_between:
            ratios = amounts.ratio_interval(*score.ratio_between)
            optima = amounts.interval(*score.optimum_between)
            rows.append([name, ratios, amounts.decimal(score.value), optima])
    notes = amounts.rounding_note(cell for row in rows for cell in row[1:4])
    if report.ratio_intervals:
        notes.append("Where the optimum is out of reach, low..high are proven bounds.")
    if report.instance is not None:
        return Table(["objective", "ratio", "value", "optimum"], rows, notes)
    title = "worst ratio" if report.exhaustive else "worst seen"
    return Table(["objective", title, "value", "optimum", "instance"], rows, notes)
