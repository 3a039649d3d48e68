"""Results. The engine names their values, and works out a costly one when it is first read."""

import os
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from vecgarch._charts import MOST_IN_LEGEND, panels, plain
from vecgarch._engine import ENGINE, Message, Transport, ask
from vecgarch._labels import Labels
from vecgarch._wire import as_frame, decode, encode, encode_data

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NO_OPTIONS = ("self", "data", "fits", "losses", "study", "spark", "options")

# What a result shows of itself. The engine sends these at once, so showing one costs nothing.
_MAIN_FIGURES = (
    *("model", "kind", "observations", "sample", "log_likelihood", "converged"),
    *("origin", "horizon", "level", "volatility", "value_at_risk", "expected_shortfall"),
    *("breach_rate", "total", "p_value", "best", "folder", "troubled_fits"),
)


def given(arguments: dict[str, Any]) -> dict[str, Any]:
    """The options among a function's arguments, with those that its signature does not name."""
    named = {name: value for name, value in arguments.items() if name not in _NO_OPTIONS}
    options = {**named, **arguments["options"]}
    return {name: encode(value) for name, value in options.items() if value is not None}


def request_of(operation: str, arguments: dict[str, Any]) -> tuple[Message, Labels | None]:
    frame = as_frame(arguments.get("data"))
    request = {"operation": operation, "data": encode_data(frame), "options": given(arguments)}
    return request, Labels(frame) if isinstance(frame, pd.DataFrame) else None


class Text(str):
    """Text that shows as it would print."""

    def __repr__(self) -> str:
        return str(self)


class Result:
    """Holds its request and its values, and nothing of the engine, so it pickles."""

    _labels: Labels | None = None

    def __init__(
        self, request: Message, labels: Labels | None = None, transport: Transport = ENGINE
    ) -> None:
        self._labels = labels
        answer = ask(request, transport)
        self._request = {**request, "ticket": answer["ticket"]}
        self._parts: list[str] = answer["parts"]
        self._values = {name: decode(value) for name, value in answer["values"].items()}
        self.notes = answer["notes"]

    def _get(self, name: str) -> Any:
        if name not in self._values:
            answer = ask({**self._request, "part": name})
            self._values[name] = decode(answer["value"], self._labels)
        return self._values[name]

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_") or not (name in self._values or name in self._parts):
                raise AttributeError(f"this {type(self).__name__} has no '{name}'")
            return self._get(name)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._values, *self._parts})

    def _figures(self) -> dict[str, str]:
        values = {name: self._values[name] for name in _MAIN_FIGURES if name in self._values}
        return {
            name: f"{value:.8g}" if isinstance(value, float) else repr(value)
            for name, value in values.items()
        }

    def __repr__(self) -> str:
        facts = ", ".join(f"{name}={text}" for name, text in self._figures().items())
        return f"{type(self).__name__}({facts})"

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{name}</th><td>{escape(text)}</td></tr>"
            for name, text in self._figures().items()
        )
        return f"<table><caption>{type(self).__name__}</caption>{rows}</table>"

    def summary(self) -> Text:
        """What the command prints."""
        return Text(self._get("summary"))


class Reported(Result):
    html: str

    def report(self, path: str | os.PathLike[str] = "report.html") -> Path:
        """Writes the HTML report, and returns its path."""
        target = Path(path).expanduser()
        target.write_text(self.html, encoding="utf-8")
        return target


class Plotted(Result):
    _plotted: tuple[str, ...] = ("volatilities", "correlations")

    def plot(self, *names: str) -> "Figure":
        """Draws a panel for each of the named paths, such as ``"hedge_ratios"``."""
        paths = {name: getattr(self, name) for name in names or self._plotted}
        paths = {name: path for name, path in paths.items() if not path.empty}
        figure, axes = panels(len(paths))
        sample = self._values.get("sample", "unknown").replace("out", "out of")
        for panel, (name, path) in zip(axes, paths.items(), strict=True):
            path.rename(columns=plain).plot(
                ax=panel,
                title=name.replace("_", " ")
                + ("" if sample == "unknown" else f", {sample} sample"),
                linewidth=0.8,
                marker="." if len(path) == 1 else None,
                legend=path.shape[1] <= MOST_IN_LEGEND,
            )
        return figure


def plot(result: Any, *names: str) -> "Figure":
    """Draws a study's charts, or the paths of a fit or a forecast, as its own ``plot`` does."""
    figure: Figure = result.plot(*names)
    return figure
