"""Fits, and what is done with a model."""

import os
from typing import Any, TypeVar

import pandas as pd

from vecgarch._engine import Message, ask
from vecgarch._java import conf
from vecgarch._labels import Labels
from vecgarch._results import (
    Connectedness,
    Description,
    Filtered,
    Forecast,
    Paths,
    Reported,
    Result,
    Simulation,
)
from vecgarch._wire import as_frame, encode, encode_data, place

_R = TypeVar("_R", bound=Result)


class Model(Result):
    """A fitted model. One from :func:`load` has no data of its own."""

    model: str
    assets: list[str]
    units: str
    free_parameters: int
    persistence: float
    params: "pd.Series[float]"
    """The estimates alone, by name."""

    def _as_argument(self) -> Message:
        return {"@": "result", **self._request}

    def _use(self, kind: type[_R], operation: str, data: Any, options: dict[str, Any]) -> _R:
        request, labels = _request(operation, data, options)
        request["model"] = self._as_argument()
        return kind(request, self._labels if data is None else labels)

    def forecast(self, data: Any = None, **options: Any) -> Forecast:
        """Forecasts the days after ``data``, or after the fit's own.

        Options: ``horizon``, ``weights``, ``positions``, ``stress``, ``level``, ``risk``, and the
        others of ``vecgarch forecast --help``.
        """
        return self._use(Forecast, "forecast", data, options)

    def filter(self, data: Any = None, **options: Any) -> Filtered:
        """Runs ``data`` through the model. Rows that follow the fit's go on from its state."""
        return self._use(Filtered, "filter", data, options)

    def connectedness(self, data: Any = None, **options: Any) -> Connectedness:
        """Volatility connectedness on each day, from the model's impulse responses.

        Options: ``horizon``, ``form`` and ``step``.
        """
        return self._use(Connectedness, "connectedness", data, options)

    def simulate(self, observations: int, **options: Any) -> Simulation:
        """Draws the returns after the fit's. Options: ``seed``, ``start`` and ``regressors``."""
        return self._use(Simulation, "simulate", None, {"observations": observations, **options})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a model file, which the command, R and later releases open too."""
        ask({"operation": "save", "model": self._as_argument(), "path": place(path)})


class Fit(Model, Paths, Reported):
    """A model with its data, and all that follows from them in sample."""

    converged: bool
    message: str
    aic: float
    bic: float
    estimates: pd.DataFrame
    """With standard errors, t-statistics and p-values."""
    estimates_covariance: pd.DataFrame
    tests: pd.DataFrame
    hedges: pd.DataFrame
    latex: str
    details: dict[str, Any]
    """What ``fit --json --standard-errors`` prints."""

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Writes the folder of ``fit --out``: the report, the model, CSV files and LaTeX."""
        options = {**self._request["options"], "out": place(folder), "save": None}
        ask({**self._request, "options": options})


def _request(operation: str, data: Any, options: dict[str, Any]) -> tuple[Message, Labels | None]:
    frame = as_frame(data)
    request = {"operation": operation, "data": encode_data(frame), "options": encode(options)}
    return request, Labels(frame) if isinstance(frame, pd.DataFrame) else None


def fit(data: Any, model: str | None = None, **options: Any) -> Fit:
    """Fits a model, such as ``"dcc"``, ``"multiscale"``, ``"bekk"`` or by default ``"vec"``.

    ``data`` is a pandas, Polars or Spark frame, a NumPy array, or a file's path. Positive numbers
    are prices, and numbers of both signs are log-returns, unless ``kind`` says otherwise.

    Options: ``margins``, ``distribution``, ``mean``, ``measure``, ``gaps``, ``regressors``, and the
    others of ``vecgarch fit --help``.
    """
    return Fit(*_request("fit", data, {"model": model, **options}))


def describe(data: Any, **options: Any) -> Description:
    """The returns' moments and correlations, with ADF, Jarque-Bera, Ljung-Box and ARCH-LM tests."""
    return Description(*_request("describe", data, options))


def connectedness(data: Any, **options: Any) -> Connectedness:
    """Diebold and Yilmaz's table, from a VAR of returns or of log variances.

    Options: ``of``, ``measure``, ``lags``, ``horizon``, ``form``, ``window``, and the others of
    ``vecgarch connectedness --help``.
    """
    return Connectedness(*_request("connectedness", data, options))


def load(path: str | os.PathLike[str], **options: Any) -> Model:
    """Opens a model file. One that needs a plug-in takes its ``jars``."""
    return Model({"operation": "load", "options": encode(options), "path": place(path)})


def sample() -> pd.DataFrame:
    """Five years of prices of eight simulated assets."""
    # As text, since pandas' own parser may miss a number's last bit.
    table = pd.read_csv(conf("simulated-prices.csv"), index_col=0, dtype=str)
    return table.astype(float).set_axis(pd.to_datetime(table.index))
