"""Studies: comparisons, backtests, bootstraps and Monte Carlo experiments."""

import os
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np
import numpy.typing as npt
import pandas as pd

from vecgarch import _session
from vecgarch._charts import draw, panels
from vecgarch._engine import ENGINE, Message, Transport, ask
from vecgarch._errors import InputError
from vecgarch._results import Reported, Result, Text, given
from vecgarch._wire import decode, encode, encode_data, is_spark_frame, place

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pyspark.sql import DataFrame, SparkSession

Specification = Mapping[str, Any] | str | os.PathLike[str]


class Replication(NamedTuple):
    """One sample of a Monte Carlo study. A model got it as ``function(returns, fitted)``."""

    returns: npt.NDArray[np.float64]
    """Rows by assets: the sample, and then its fresh days."""
    fitted: int
    """How many of the rows are the sample."""
    covariances: npt.NDArray[np.float64]
    """The true ones, as rows by assets by assets; NaN if the truth gives none."""


class _Folder(Reported):
    """A finished study.

    Attributes
    ----------
    folder
        Where its tables are.
    troubled_fits
        How many fits failed or did not converge.
    tables
        The tables' names.
    table_paths
        Their places, as Spark takes a path.
    html
        The report, as one page that opens offline.
    latex
        The tables, for a paper.
    notes
        What was read, and every warning.
    """

    folder: str
    troubled_fits: int
    tables: list[str]
    table_paths: list[str]
    html: str
    latex: str
    notes: list[str]

    def _transport(self) -> Transport:
        return ENGINE

    def plot(self, *words: str) -> "Figure":
        """Draws the report's first four charts, or those whose titles hold one of some words."""
        answer = ask({"operation": "charts", "folder": self.folder}, self._transport())
        points = decode(answer["values"]["table"])
        titles = list(points.chart.unique())
        chosen = [title for word in words for title in titles if word.lower() in title.lower()]
        chosen = chosen if words else titles[:4]
        if not chosen:
            raise InputError(f"no such chart; the study has: {'; '.join(titles)}")
        figure, axes = panels(len(chosen))
        for panel, title in zip(axes, chosen, strict=True):
            draw(panel, points[points.chart == title])
        return figure

    def replication(self, design: int, replication: int) -> Replication:
        """Draws one sample of a Monte Carlo study again. The numbers are those in its tables."""
        own = self._request
        request = {
            **own,
            "operation": "replication" if "study" in own else "stored-replication",
            "folder": self.folder,
            "ticket": "",
            "options": {
                **own.get("options", {}),
                **encode({"design": design, "replication": replication}),
            },
        }
        values = ask(request, self._transport())["values"]
        returns = decode(values["returns"]).to_numpy(copy=True)
        matrices = decode(values["covariances"]).to_numpy(copy=True)
        return Replication(returns, values["fitted"], matrices.reshape(*returns.shape, -1))


class Study(_Folder):
    __doc__ = _Folder.__doc__

    def _query(self, operation: str, **question: str) -> pd.DataFrame:
        answer = ask({"operation": operation, "folder": self.folder, **question})
        table: pd.DataFrame = decode(answer["values"]["table"])
        return table

    def table(self, name: str) -> pd.DataFrame:
        """One of the :attr:`tables`."""
        return self._query("table", table=name)

    def sql(self, query: str) -> pd.DataFrame:
        """Answers Spark SQL on the tables."""
        return self._query("sql", query=query)


class SparkStudy(_Folder):
    __doc__ = _Folder.__doc__

    def __init__(self, request: Message, spark: "SparkSession") -> None:
        if _session.is_connect(spark):
            raise InputError(
                "Spark Connect has no SparkContext to run a study on. Leave out `spark`, and it "
                "runs on this machine; or run it on the cluster with the vecgarch command"
            )
        self._spark = spark
        super().__init__(request, transport=self._transport())

    def _transport(self) -> Transport:
        return _session.transport(self._spark)

    def _read(self, spark: "SparkSession", name: str) -> "DataFrame":
        path = self.table_paths[self.tables.index(name)]
        options = {"pathGlobFilter": "*.parquet", "parquet.page.verify-checksum.enabled": "true"}
        return spark.read.options(**options).parquet(path)

    def table(self, name: str) -> "DataFrame":
        """One of the :attr:`tables`, as a DataFrame of your session."""
        if name not in self.tables:
            raise InputError(f"unknown table '{name}'; the choices are {', '.join(self.tables)}")
        return self._read(self._spark, name)

    def sql(self, query: str) -> "DataFrame":
        """Answers Spark SQL on the tables, and leaves your session's own views alone."""
        # A new session would lose the settings that were made at run time.
        apart = type(self._spark)(
            self._spark.sparkContext, self._spark._jsparkSession.cloneSession()
        )
        for name in self.tables:
            if name in query.lower():
                self._read(apart, name).createOrReplaceTempView(name)
        return apart.sql(query)

    def __reduce__(self) -> tuple[Any, ...]:
        """A session does not pickle, so the study comes back without one."""
        state = {key: value for key, value in vars(self).items() if key != "_spark"}
        return object.__new__, (Study,), state


def _request(arguments: dict[str, Any]) -> Message:
    study = arguments["study"]
    return {
        "operation": "run",
        "study": place(study) if isinstance(study, str) else encode(study),
        "data": encode_data(arguments["data"]),
        "options": given(arguments),
        "interpreter": sys.executable,
    }


@overload
def run(
    study: Specification,
    data: Any = None,
    *,
    spark: "SparkSession",
    out: Any = None,
    master: Any = None,
    set: Any = None,
    measure: Any = None,
    assets: Any = None,
    regressors: Any = None,
    regressor_lag: int | None = None,
    regressor_aggregation: str | None = None,
    kind: str | None = None,
    units: str | None = None,
    from_: Any = None,
    to: Any = None,
    date_order: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: Any = None,
    column: Any = None,
    sheet: Any = None,
    ticker_column: Any = None,
    date_column: Any = None,
    missing: Any = None,
    frequency: str | None = None,
    zone: Any = None,
    gaps: str | None = None,
    jumps: str | None = None,
    jars: Any = None,
    **options: Any,
) -> SparkStudy: ...
@overload
def run(
    study: Specification,
    data: Any = None,
    *,
    spark: None = None,
    out: Any = None,
    master: Any = None,
    set: Any = None,
    measure: Any = None,
    assets: Any = None,
    regressors: Any = None,
    regressor_lag: int | None = None,
    regressor_aggregation: str | None = None,
    kind: str | None = None,
    units: str | None = None,
    from_: Any = None,
    to: Any = None,
    date_order: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: Any = None,
    column: Any = None,
    sheet: Any = None,
    ticker_column: Any = None,
    date_column: Any = None,
    missing: Any = None,
    frequency: str | None = None,
    zone: Any = None,
    gaps: str | None = None,
    jumps: str | None = None,
    jars: Any = None,
    **options: Any,
) -> Study: ...
def run(
    study: Specification,
    data: Any = None,
    *,
    spark: "SparkSession | None" = None,
    out: Any = None,
    master: Any = None,
    set: Any = None,
    measure: Any = None,
    assets: Any = None,
    regressors: Any = None,
    regressor_lag: int | None = None,
    regressor_aggregation: str | None = None,
    kind: str | None = None,
    units: str | None = None,
    from_: Any = None,
    to: Any = None,
    date_order: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: Any = None,
    column: Any = None,
    sheet: Any = None,
    ticker_column: Any = None,
    date_column: Any = None,
    missing: Any = None,
    frequency: str | None = None,
    zone: Any = None,
    gaps: str | None = None,
    jumps: str | None = None,
    jars: Any = None,
    **options: Any,
) -> Study | SparkStudy:
    """Runs a study, or continues the one in its folder.

    Parameters
    ----------
    study
        A dictionary of a study file's keys, or the path of such a file.
    data
        A frame or a file's path, in place of the study's own.
    spark
        A session on whose executors it runs. Its tables are then DataFrames. A classic session's
        DataFrame as `data` brings its own. By default it runs on this machine's cores.

    Other Parameters
    ----------------
    out
        The result folder (default: under results/).
    master
        The Spark master (default: local[*]).
    set
        Overrides one key of the study.
    measure
        A measure of each day's variance: from the open, high and low, from intraday prices, or from
        a file of realised variances. A saved model's own is the default.
    assets
        The assets to read, in order.
    regressors
        Dated variables in the mean or the variance, such as a crisis dummy.
    regressor_lag
        Takes their values from N periods earlier, so that they are known in advance (default: 0).
    regressor_aggregation
        What a period takes from regressors that are finer than the returns (default: none). One of
        none, sum, mean, last.
    kind
        What the numbers are. returns are log-returns, and simple-returns are converted. levels,
        such as yields, give their differences. values are taken as they stand (default: prices).
        One of prices, returns, simple-returns, levels, values.
    units
        What a return of 1 means (default: auto). One of auto, fraction, percent.
    from_
        The first date to read, such as 2005-01-01.
    to
        The last date to read.
    date_order
        How to read a date such as 01/02/03 (default: auto). One of auto, dmy, mdy, ymd.
    decimal
        The decimal mark (default: auto). One of auto, point, comma.
    delimiter
        What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe, space.
    encoding
        The text's encoding, such as windows-1250 (default: auto).
    column
        The column of values in a long table or a ticker's file.
    sheet
        The sheet of a workbook.
    ticker_column
        The column that names the assets of a long table.
    date_column
        The column of dates. none takes the rows as they stand, oldest first.
    missing
        More codes that mean a gap, such as 0 or n/d.
    frequency
        Takes each period's close from finer data (default: auto). One of auto, daily, weekly,
        monthly, quarterly, yearly.
    zone
        The clock to read UTC or Unix times on, such as Europe/Berlin.
    gaps
        drop reads the dates that all assets share, and keep reads every date. auto keeps them where
        an asset enters late or ends early, or where a fifth would be lost (default: auto). One of
        auto, drop, keep.
    jumps
        What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One of
        auto, real, splits.
    jars
        Plug-ins that add models, margins or distributions, and their libraries.
    """
    request = _request(locals())
    if spark is None and is_spark_frame(data) and not _session.is_connect(data.sparkSession):
        spark = data.sparkSession
    return Study(request) if spark is None else SparkStudy(request, spark)


def price(
    study: Specification,
    data: Any = None,
    *,
    out: Any = None,
    master: Any = None,
    set: Any = None,
    measure: Any = None,
    assets: Any = None,
    regressors: Any = None,
    regressor_lag: int | None = None,
    regressor_aggregation: str | None = None,
    kind: str | None = None,
    units: str | None = None,
    from_: Any = None,
    to: Any = None,
    date_order: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: Any = None,
    column: Any = None,
    sheet: Any = None,
    ticker_column: Any = None,
    date_column: Any = None,
    missing: Any = None,
    frequency: str | None = None,
    zone: Any = None,
    gaps: str | None = None,
    jumps: str | None = None,
    jars: Any = None,
    **options: Any,
) -> Text:
    """The tasks, core-hours, bytes and memory that :func:`run` would take.

    Parameters
    ----------
    study
        A dictionary of a study file's keys, or the path of such a file.
    data
        A frame or a file's path, in place of the study's own.

    Other Parameters
    ----------------
    out
        The result folder (default: under results/).
    master
        The Spark master (default: local[*]).
    set
        Overrides one key of the study.
    measure
        A measure of each day's variance: from the open, high and low, from intraday prices, or from
        a file of realised variances. A saved model's own is the default.
    assets
        The assets to read, in order.
    regressors
        Dated variables in the mean or the variance, such as a crisis dummy.
    regressor_lag
        Takes their values from N periods earlier, so that they are known in advance (default: 0).
    regressor_aggregation
        What a period takes from regressors that are finer than the returns (default: none). One of
        none, sum, mean, last.
    kind
        What the numbers are. returns are log-returns, and simple-returns are converted. levels,
        such as yields, give their differences. values are taken as they stand (default: prices).
        One of prices, returns, simple-returns, levels, values.
    units
        What a return of 1 means (default: auto). One of auto, fraction, percent.
    from_
        The first date to read, such as 2005-01-01.
    to
        The last date to read.
    date_order
        How to read a date such as 01/02/03 (default: auto). One of auto, dmy, mdy, ymd.
    decimal
        The decimal mark (default: auto). One of auto, point, comma.
    delimiter
        What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe, space.
    encoding
        The text's encoding, such as windows-1250 (default: auto).
    column
        The column of values in a long table or a ticker's file.
    sheet
        The sheet of a workbook.
    ticker_column
        The column that names the assets of a long table.
    date_column
        The column of dates. none takes the rows as they stand, oldest first.
    missing
        More codes that mean a gap, such as 0 or n/d.
    frequency
        Takes each period's close from finer data (default: auto). One of auto, daily, weekly,
        monthly, quarterly, yearly.
    zone
        The clock to read UTC or Unix times on, such as Europe/Berlin.
    gaps
        drop reads the dates that all assets share, and keep reads every date. auto keeps them where
        an asset enters late or ends early, or where a fifth would be lost (default: auto). One of
        auto, drop, keep.
    jumps
        What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One of
        auto, real, splits.
    jars
        Plug-ins that add models, margins or distributions, and their libraries.
    """
    return Result(_request({**locals(), "dry_run": True})).summary()


def open_study(folder: str | os.PathLike[str]) -> Study:
    """Opens the result folder of a finished study."""
    return Study({"operation": "open", "folder": place(folder)})
