"""Lays out matplotlib figures, without touching pyplot's global state."""

import base64
import io
import math
import warnings
from typing import Any

from attrs import evolve
from matplotlib import rc_context
from matplotlib.figure import Figure

from hetloc.comparing.results import Comparison
from hetloc.drawing.charts import comparison_figure
from hetloc.drawing.line_figure import draw_line, line_size
from hetloc.drawing.network_figure import draw_networks
from hetloc.drawing.panels import Panel, panels_to_plot
from hetloc.geometry.network import Network

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a name with dollar signs stays a name
    "text.usetex": False,
    "font.size": 9,
    "svg.hashsalt": "hetloc",
}
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def rendered(subject: Any, kind: str, dpi: int = 150) -> bytes:
    with rc_context(_STYLE), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        is_chart = isinstance(subject, Comparison)
        figure = comparison_figure(subject) if is_chart else _figure(panels_to_plot(subject))
        file = io.BytesIO()
        figure.savefig(file, format=kind, dpi=dpi, metadata=_UNDATED.get(kind))
    if any("missing from" in str(warning.message) for warning in caught):
        warnings.warn(
            "the font lacks some characters of the names; set font.family in a matplotlibrc file",
            stacklevel=3,
        )
    return file.getvalue()


def png_data_url(subject: Any) -> str:
    return "data:image/png;base64," + base64.b64encode(rendered(subject, "png", 90)).decode()


def _figure(panels: list[Panel]) -> Figure:
    if isinstance(panels[0].ground, Network):
        singles = [single for panel in panels for single in _one_outcome_each(panel)]
        across = min(len(singles), 2)
        down = math.ceil(len(singles) / across)
        figure = Figure(figsize=(5.5 * across, 4.8 * down + 0.5), layout="constrained")
        draw_networks(
            figure,
            [figure.add_subplot(down, across, at + 1) for at in range(len(singles))],
            singles,
        )
        return figure
    widths, heights = zip(*map(line_size, panels), strict=True)
    figure = Figure(figsize=(max(widths), sum(heights)), layout="constrained")
    grid = figure.subplots(len(panels), squeeze=False, height_ratios=heights)
    for axes, panel in zip(grid[:, 0], panels, strict=True):
        alike = [other for other in panels if other.ground.agents == panel.ground.agents]
        draw_line(axes, panel, alike)
    return figure


def _one_outcome_each(panel: Panel) -> list[Panel]:
    singles = [evolve(panel, title=panel.title or o[0], outcomes=(o,)) for o in panel.outcomes]
    return singles or [panel]
