"""Results. The engine names their values, and works out a costly one when it is first read."""

import os
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from vecgarch._engine import ENGINE, Message, Transport, ask
from vecgarch._labels import Labels
from vecgarch._wire import decode

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_IN_LEGEND = 12

# What a result shows of itself. The engine sends these at once, so showing one costs nothing.
_MAIN_FIGURES = (
    *("model", "kind", "observations", "sample", "log_likelihood", "converged"),
    *("origin", "horizon", "level", "volatility", "value_at_risk", "expected_shortfall"),
    *("total", "folder", "troubled_fits"),
)


class Text(str):
    """Text that shows as it would print."""

    def __repr__(self) -> str:
        return str(self)


class Result:
    """Holds its request and its values, and nothing of the engine, so it pickles."""

    notes: list[str]
    """What was read, and every warning."""

    _plotted: tuple[str, ...] = ("volatilities", "correlations")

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
    """The report, as one page that opens offline."""

    def report(self, path: str | os.PathLike[str] = "report.html") -> Path:
        """Writes the HTML report, and returns its path."""
        target = Path(path).expanduser()
        target.write_text(self.html, encoding="utf-8")
        return target


class OfData(Result):
    assets: list[str]
    observations: int
    frequency: str
    kind: str
    """What the data's numbers were taken for: prices, returns, levels and so on."""
    units: str

    def plot(self, *names: str) -> "Figure":
        """Draws a panel for each of the named paths, such as ``"hedge_ratios"``."""
        try:
            import matplotlib.pyplot as plt
        except ImportError as error:
            raise ImportError("Plots need matplotlib: pip install matplotlib") from error
        paths = {name: getattr(self, name) for name in names or self._plotted}
        paths = {name: path for name, path in paths.items() if not path.empty}
        figure, panels = plt.subplots(
            len(paths), squeeze=False, figsize=(10, 3 * len(paths)), layout="constrained"
        )
        sample = self._values.get("sample", "unknown").replace("out", "out of")
        for panel, (name, path) in zip(panels[:, 0], paths.items(), strict=True):
            # Between two dollar signs, matplotlib would read a ticker as a formula.
            path.rename(columns=lambda label: str(label).replace("$", r"\$")).plot(
                ax=panel,
                title=name.replace("_", " ")
                + ("" if sample == "unknown" else f", {sample} sample"),
                linewidth=0.8,
                marker="." if len(path) == 1 else None,
                legend=path.shape[1] <= _MOST_IN_LEGEND,
            )
        return figure


class Paths(OfData):
    """A row for each day, made from the days before it. A pair is named ``A:B``."""

    sample: str
    """``in``, ``out``, ``in and out``, or ``unknown`` without dates."""
    log_likelihood: float
    free_parameters: int
    returns: pd.DataFrame
    means: pd.DataFrame
    shocks: pd.DataFrame
    """The returns less their conditional means."""
    residuals: pd.DataFrame
    """The standardised shocks."""
    volatilities: pd.DataFrame
    correlations: pd.DataFrame
    covariances: pd.DataFrame
    hedge_ratios: pd.DataFrame
    pair_weights: pd.DataFrame
    """For ``A:B``, the weight of A in the pair's long-only portfolio of lowest variance."""
    weights: pd.DataFrame
    """The minimum-variance portfolio."""
    covariance_matrices: pd.DataFrame
    """Stacked, so that ``.loc[date]`` is one matrix."""
    correlation_matrices: pd.DataFrame


class Filtered(Paths):
    """A model's paths on any data, without a new fit."""

    model: str
    scores: pd.DataFrame
    """Each day's log-likelihood, and whether it is in or out of sample."""


class Description(OfData):
    """The moments, tests and correlations of some returns."""

    statistics: pd.DataFrame
    correlations: pd.DataFrame
    returns: pd.DataFrame
    latex: str
    details: dict[str, Any]
    """What ``describe --json`` prints."""

    _plotted = ("returns",)


class Forecast(OfData, Reported):
    """A figure in the singular is of the whole horizon; one in the plural has a row a step."""

    model: str
    sample: str
    origin: str | None
    horizon: int
    mean: "pd.Series[float]"
    covariance: pd.DataFrame
    means: pd.DataFrame
    volatilities: pd.DataFrame
    covariance_matrices: pd.DataFrame
    correlation_matrices: pd.DataFrame
    minimum_variance_weights: "pd.Series[float]"
    """For the first step."""
    weights: "pd.Series[float]"
    level: float
    volatility: float
    value_at_risk: float
    """A loss of the portfolio, in the returns' units, or with ``positions`` in money."""
    expected_shortfall: float
    risk: pd.DataFrame
    """The portfolio's, on each step."""
    book: pd.DataFrame
    """With ``positions`` or ``stress``: each asset's contribution, and the total."""
    details: dict[str, Any]
    """What ``forecast --json`` prints."""

    _plotted = ("volatilities",)


class Connectedness(OfData, Reported):
    """Diebold and Yilmaz's shares, in per cent. A ``window`` or a model gives paths too."""

    sample: str
    total: float
    table: pd.DataFrame
    """A row receives, and a column sends."""
    pairwise: pd.DataFrame
    """What the column sends the row, less what it gets from it."""
    totals: pd.DataFrame
    """This and the next four have a row for each date."""
    to_others: pd.DataFrame
    from_others: pd.DataFrame
    net: pd.DataFrame
    net_pairwise: pd.DataFrame
    latex: str
    details: dict[str, Any]
    """What ``connectedness --json`` prints."""

    _plotted = ("totals", "net")


class Simulation(OfData):
    """Data drawn from a model, with the covariances that it was drawn from."""

    prices: pd.DataFrame
    """Or levels, or values, for a model of those."""
    returns: pd.DataFrame
    measures: pd.DataFrame
    """Each day's drawn variance, from a model with a ``measure``."""
    volatilities: pd.DataFrame
    covariance_matrices: pd.DataFrame

    _plotted = ("prices", "volatilities")
