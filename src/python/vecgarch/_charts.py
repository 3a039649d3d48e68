"""Draws with matplotlib, which is imported only then."""

from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_IN_LEGEND = 12
_STYLES: dict[str, dict[str, Any]] = {
    "dashed": {"linestyle": "--"},
    "marked": {"marker": "o", "markersize": 3},
    "steps": {"drawstyle": "steps-post"},
    "dots": {"marker": ".", "linestyle": ""},
}


def panels(count: int) -> tuple["Figure", list["Axes"]]:
    """One above the other."""
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise ImportError("Plots need matplotlib: pip install matplotlib") from error
    figure, axes = plt.subplots(count, squeeze=False, figsize=(10, 3 * count), layout="constrained")
    return figure, list(axes[:, 0])


def plain(label: Any) -> str:
    """Between two dollar signs, matplotlib would read a ticker as a formula."""
    return str(label).replace("$", r"\$")


def draw(panel: "Axes", points: pd.DataFrame) -> None:
    """One of a report's charts, from the engine's table of its points."""
    chart = points.iloc[0]
    panel.set(title=plain(chart.chart), xlabel=plain(chart.x_label), ylabel=plain(chart.y_label))
    if chart["style"] == "bar":
        panel.barh(points.line.map(plain), points.y, color=points.colour)
        panel.invert_yaxis()
        return
    for _, line in points.groupby("series"):
        first = line.iloc[0]
        panel.errorbar(
            pd.to_datetime(line.x, unit="ms") if chart.x_scale == "time" else line.x,
            line.y,
            line.error_bar if line.error_bar.notna().any() else None,
            label=plain(first.line),
            color=first.colour,
            linewidth=1,
            **_STYLES.get(first["style"], {}),
        )
    if chart.x_scale == "log":
        panel.set_xscale("log")
    if chart.y_scale == "log":
        panel.set_yscale("log")
    if chart.x_scale == "category":
        ticks = points.drop_duplicates("x")
        panel.set_xticks(ticks.x, ticks.category.map(plain))
    if points.series.nunique() <= MOST_IN_LEGEND:
        panel.legend(fontsize="small")
