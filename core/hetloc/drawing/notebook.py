"""HTML for Jupyter. Every piece of text passes through one escaping function."""

from html import escape
from typing import Any

from hetloc.auditing.results import AuditReport, WorstCase
from hetloc.calling.abilities import territory_of
from hetloc.calling.witness import Witness
from hetloc.comparing.results import Comparison
from hetloc.drawing.panels import panels_of
from hetloc.drawing.tabulation import Table, comparison_tables, ratio_table, run_table
from hetloc.drawing.terminal import draw
from hetloc.geometry.line import Line
from hetloc.geometry.territory import Territory
from hetloc.running.results import Result, RunReport
from hetloc.text import printable
from hetloc.values.display import to_html
from hetloc.values.lottery import Lottery

_WIDTH = 90
_MAX_NODES_AS_A_PICTURE = 400


def _text(value: object) -> str:
    return escape(printable(value))


def _block(*parts: str) -> str:
    # These classes stop Jupyter from reading a dollar sign in a name as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _paragraph(value: object) -> str:
    return f"<p>{_text(value)}</p>"


def _table(table: Table) -> str:
    def cell(tag: str, lines: Any) -> str:
        text = "<br>".join(map(_text, [lines] if isinstance(lines, str) else lines))
        return f'<{tag} style="text-align:left;padding:2px 8px">{text}</{tag}>'

    rows = [[cell("th", title) for title in table.header]]
    rows += [[cell("td", value) for value in row] for row in table.rows]
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f"<table>{body}</table>" + (_paragraph(table.note) if table.note else "")


def _picture(subject: Any) -> str:
    panel = panels_of(subject)[0]
    ground = territory_of(panel.instance)
    is_small = len(ground.nodes) <= _MAX_NODES_AS_A_PICTURE if ground else False
    if isinstance(ground, Line) or not is_small:
        return f"<pre>{escape(draw(subject, width=_WIDTH))}</pre>"
    from hetloc.drawing.figures import png_data_url

    return f'<img alt="{_text(ground)}" style="max-width:100%" src="{png_data_url(subject)}">'


@to_html.register
def _drawn(subject: Territory | WorstCase) -> str:
    return _block(_picture(subject))


@to_html.register
def _explained(subject: Witness | Result) -> str:
    return _block(_paragraph(subject), _picture(subject))


@to_html.register
def _lottery(lottery: Lottery) -> str:
    header = [f"facility {at + 1}" for at in range(len(lottery.placements[0]))]
    rows = [[*map(str, placement), str(chance)] for placement, chance in lottery]
    return _block(_table(Table([*header, "probability"], rows)))


@to_html.register
def _run(report: RunReport) -> str:
    return _block(_picture(report), _table(run_table(report)), *map(_paragraph, report.skipped))


@to_html.register
def _audit(report: AuditReport) -> str:
    parts = [_paragraph(report.heading)]
    if report.truthful.is_checked:
        parts.append(f"<p>Truthful: <b>{report.truthful.verdict}</b></p>")
        parts += [_explained(report.truthful.witness)] if report.truthful.witness else []
    parts += [_table(ratio_table(report))] if report.ratios else []
    return _block(*parts, *map(_paragraph, report.skipped))


@to_html.register
def _comparison(comparison: Comparison) -> str:
    tables = map(_table, comparison_tables(comparison))
    return _block(*tables, *map(_paragraph, comparison.skipped))
