"""A comparison as charts against the number of agents."""

import math
from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from hetloc.analysis.comparison import Comparison, ComparisonRow
from hetloc.rendering.pictures.scene import colour
from hetloc.text import printable

_MARKERS = "^sDvPX*<>ph"
_DASHES = ("-", "--", ":", "-.")
_STATISTICS = {"mean": "mean", "q90": "90% quantile", "worst": "worst"}


def comparison_charts(comparison: Comparison) -> list[Callable[[Axes], None]]:
    """Three for each objective, then the share that can be manipulated, and the legend."""
    objectives = list(dict.fromkeys(row.objective for row in comparison.rows))
    mechanisms = list(dict.fromkeys(row.mechanism for row in comparison.rows))

    def chart(objective: str, statistic: str, title: str) -> Callable[[Axes], None]:
        rows = [row for row in comparison.rows if row.objective == objective]
        return lambda axes: _chart(axes, rows, mechanisms, statistic, title)

    charts = [
        chart(objective, statistic, f"{printable(objective)} ratio: {title}")
        for objective in objectives
        for statistic, title in _STATISTICS.items()
    ]
    charts.append(chart(objectives[0], "manipulable", "share that can be manipulated"))
    return [*charts, lambda axes: _legend(axes, mechanisms)]


def _style(series: int) -> dict[str, Any]:
    dashes, marker = _DASHES[series % len(_DASHES)], _MARKERS[series % len(_MARKERS)]
    return {"linestyle": dashes, "marker": marker, "color": colour(series), "linewidth": 1.2}


def _legend(axes: Axes, mechanisms: list[str]) -> None:
    keys = [Line2D([], [], **_style(at)) for at in range(len(mechanisms))]
    names, columns = map(printable, mechanisms), math.ceil(len(mechanisms) / 10)
    legend = axes.legend(
        keys, names, loc="center left", frameon=False, handlelength=3, ncols=columns
    )
    legend.set_in_layout(False)
    axes.set(xticks=[], yticks=[], frame_on=False)


def _chart(
    axes: Axes, rows: list[ComparisonRow], mechanisms: list[str], statistic: str, title: str
) -> None:
    for at, name in enumerate(mechanisms):
        points = [(r.agents, getattr(r, statistic)) for r in rows if r.mechanism == name]
        axes.plot(
            [size for size, _ in points],
            [math.nan if value in (None, math.inf) else float(value) for _, value in points],
            **_style(at),
        )
        for size in (size for size, value in points if value == math.inf):
            top = axes.get_xaxis_transform()
            axes.plot([size], [1], transform=top, clip_on=False, **_style(at))
            axes.annotate("inf", (size, 1), (5, -8), xycoords=top, textcoords="offset points")
    sizes = sorted({row.agents for row in rows})
    if sizes[0] and sizes[-1] >= 8 * sizes[0]:
        axes.set_xscale("log")
        axes.minorticks_off()
    ticks = sizes[:: math.ceil(len(sizes) / 10)]
    axes.set_xticks(ticks, map(str, ticks))
    axes.yaxis.set_major_formatter("{x:.10g}")  # the default one may write markup
    if statistic == "manipulable":
        axes.set_ylim(-0.05, 1.05)
    axes.set_xlabel("agents")
    axes.set_title(title, size=10, pad=10)
    axes.spines[["top", "right"]].set_visible(False)
