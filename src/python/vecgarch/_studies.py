"""Studies: comparisons, backtests, bootstraps and Monte Carlo experiments."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, overload

import pandas as pd

from vecgarch import _session
from vecgarch._engine import Message, ask
from vecgarch._errors import InputError
from vecgarch._results import Reported, Result, Text
from vecgarch._wire import decode, encode, encode_data, is_spark_frame, place

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

Specification = Mapping[str, Any] | str | os.PathLike[str]


class _Folder(Reported):
    folder: str
    tables: list[str]
    troubled_fits: int
    """How many failed or did not converge."""
    latex: str


class Study(_Folder):
    """A finished study, whose tables are read from its folder."""

    def _query(self, **question: str) -> pd.DataFrame:
        answer = ask({"operation": "sql", "folder": self.folder, **question})
        table: pd.DataFrame = decode(answer["values"]["table"])
        return table

    def table(self, name: str) -> pd.DataFrame:
        """One of the :attr:`tables`."""
        return self._query(table=name)

    def sql(self, query: str) -> pd.DataFrame:
        """Answers Spark SQL on the tables."""
        return self._query(query=query)


class SparkStudy(_Folder):
    """A finished study, whose tables are DataFrames of your session."""

    def __init__(self, request: Message, spark: "SparkSession") -> None:
        if _session.is_connect(spark):
            raise InputError(
                "Spark Connect has no SparkContext to run a study on. Leave out `spark`, and it "
                "runs on this machine; or run it on the cluster with the vecgarch command"
            )
        super().__init__(request, transport=_session.transport(spark))
        self._spark = spark

    def _read(self, spark: "SparkSession", name: str) -> "DataFrame":
        path = self._values["table_paths"][self.tables.index(name)]
        options = {"pathGlobFilter": "*.parquet", "parquet.page.verify-checksum.enabled": "true"}
        return spark.read.options(**options).parquet(path)

    def table(self, name: str) -> "DataFrame":
        """One of the :attr:`tables`."""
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


def _request(study: Specification, data: Any, options: dict[str, Any]) -> Message:
    return {
        "operation": "run",
        "study": place(study) if isinstance(study, str) else encode(study),
        "data": encode_data(data),
        "options": encode(options),
    }


@overload
def run(
    study: Specification, data: Any = None, *, spark: "SparkSession", **options: Any
) -> SparkStudy: ...
@overload
def run(study: Specification, data: Any = None, *, spark: None = None, **options: Any) -> Study: ...
def run(
    study: Specification, data: Any = None, *, spark: "SparkSession | None" = None, **options: Any
) -> Study | SparkStudy:
    """Runs or continues a study, from a dictionary of a study file's keys, or from such a file.

    With a ``spark`` session, or a classic session's DataFrame as ``data``, it runs on that
    session's executors and its tables are DataFrames. Otherwise it runs on this machine's cores.

    Options: ``out``, ``set``, ``master``, and the others of ``vecgarch run --help``.
    """
    if spark is None and is_spark_frame(data) and not _session.is_connect(data.sparkSession):
        spark = data.sparkSession
    if spark is None:
        return Study(_request(study, data, options))
    return SparkStudy(_request(study, data, options), spark)


def price(study: Specification, data: Any = None, **options: Any) -> Text:
    """The tasks, core-hours, bytes and memory that :func:`run` would take."""
    return Result(_request(study, data, {**options, "dry_run": True})).summary()


def open_study(folder: str | os.PathLike[str]) -> Study:
    """Opens the result folder of a finished study."""
    return Study({"operation": "open", "folder": place(folder)})
