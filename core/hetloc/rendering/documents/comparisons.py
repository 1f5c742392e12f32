"""Comparisons: a table for each objective, and the chart."""

from hetloc.analysis.comparison import Comparison
from hetloc.rendering.document import Block, Chart, Document, Paragraph, Table, skipped, wording


@wording.register
def _comparison(comparison: Comparison, details: bool) -> Document:
    header = ["agents", "cases", "mean", "median", "90%", "worst", "a lie pays"]
    rows: dict[str, list[list[str]]] = {}
    for row in comparison.rows:
        ratios = (f"{float(ratio):.3f}" for ratio in (row.mean, row.median, row.q90, row.worst))
        share = "?" if row.manipulable is None else f"{float(row.manipulable):.1%}"
        cells = [row.mechanism, str(row.agents), str(row.instances), *ratios, share]
        rows.setdefault(row.objective, []).append(cells)
    blocks: list[Block] = [Table([f"{name} ratio", *header], rows[name]) for name in rows]
    if rows:
        blocks += [Paragraph("The figures are rounded."), Chart(comparison)]
    return Document(blocks, skipped(comparison.skipped))
