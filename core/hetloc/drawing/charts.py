"""A comparison as charts against the number of agents."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hetloc.comparing.results import Comparison, ComparisonRow
from hetloc.drawing.palette import colour, marker
from hetloc.text import printable

_DASHES = ("-", "--", ":", "-.")


def comparison_figure(comparison: Comparison) -> Figure:
    rows = comparison.rows
    objectives = list(dict.fromkeys(row.objective for row in rows))
    mechanisms = list(dict.fromkeys(row.mechanism for row in rows))
    figure = Figure(figsize=(10.5, 2.5 * (len(objectives) + 1)), layout="constrained")
    grid = figure.subplots(len(objectives) + 1, 3, squeeze=False)
    for row_of_axes, objective in zip(grid, objectives, strict=False):
        chosen = [row for row in rows if row.objective == objective]
        for axes, statistic, title in zip(
            row_of_axes, ("mean", "q90", "worst"), ("mean", "90% quantile", "worst"), strict=True
        ):
            _chart(axes, chosen, mechanisms, statistic, f"{printable(objective)} ratio: {title}")
    chosen = [row for row in rows if row.objective == objectives[0]]
    _chart(grid[-1, 0], chosen, mechanisms, "manipulable", "share that can be manipulated")
    for axes in grid[-1, 1:]:
        axes.set_axis_off()
    grid[-1, 1].legend(
        grid[-1, 0].lines,
        map(printable, mechanisms),
        loc="center left",
        frameon=False,
        handlelength=3,
    ).set_in_layout(False)
    return figure


def _chart(
    axes: Axes, rows: list[ComparisonRow], mechanisms: list[str], statistic: str, title: str
) -> None:
    for at, name in enumerate(mechanisms):
        points = [(r.agents, getattr(r, statistic)) for r in rows if r.mechanism == name]
        axes.plot(
            [size for size, _ in points],
            [math.nan if value in (None, math.inf) else float(value) for _, value in points],
            linestyle=_DASHES[at % len(_DASHES)],
            marker=marker(at),
            color=colour(at),
            linewidth=1.2,
        )
        for size in (size for size, value in points if value == math.inf):
            top = axes.get_xaxis_transform()
            axes.scatter(
                [size], [1], marker=marker(at), color=colour(at), transform=top, clip_on=False
            )
            axes.annotate("inf", (size, 1), (5, -8), xycoords=top, textcoords="offset points")
    sizes = sorted({row.agents for row in rows})
    if sizes[0] and sizes[-1] >= 8 * sizes[0]:
        axes.set_xscale("log")
        axes.minorticks_off()
    axes.set_xticks(
        sizes[:: math.ceil(len(sizes) / 10)], map(str, sizes[:: math.ceil(len(sizes) / 10)])
    )
    axes.set_xlabel("agents")
    axes.set_title(title, size=10, pad=10)
    axes.spines[["top", "right"]].set_visible(False)
