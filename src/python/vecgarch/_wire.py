"""Turns Python's objects into the engine's values, and back."""

import datetime
import json
import math
import os
from base64 import b64decode, b64encode
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from vecgarch._engine import Message
from vecgarch._errors import InputError
from vecgarch._functions import pack
from vecgarch._labels import Labels, counts, is_dated, keys


def place(path: str | os.PathLike[str]) -> str:
    """A path that means the same from any folder."""
    text = os.fspath(path)
    return text if "://" in text else str(Path(text).expanduser().absolute())


def _library(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def is_spark_frame(value: object) -> bool:
    return _library(value) == "pyspark" and hasattr(type(value), "sparkSession")


def as_frame(data: Any) -> Any:
    """A frame of any library as one of pandas. A file's path, or nothing, stays."""
    if data is None or isinstance(data, str | os.PathLike | pd.DataFrame):
        return data
    if is_spark_frame(data):
        # Else its times would come on this machine's clock, not the session's.
        local = [
            f"cast(c{k} as timestamp_ntz)" if kind == "timestamp" else f"c{k}"
            for k, (_, kind) in enumerate(data.dtypes)
        ]
        rows = data.toDF(*(f"c{k}" for k in range(len(local)))).selectExpr(*local).collect()
        return pd.DataFrame.from_records(rows, columns=data.columns)
    if _library(data) == "polars":
        table = data.lazy().collect() if hasattr(data, "lazy") else data.to_frame()
        # Its own to_pandas needs pyarrow.
        return pd.DataFrame(table.to_dict(as_series=False))
    try:
        frame = pd.DataFrame(data)
    except (TypeError, ValueError) as error:
        raise InputError(f"`data` must be a frame, a matrix or a path: {error}") from error
    return frame.rename(columns=lambda k: f"V{k + 1}") if counts(frame.columns) else frame


def encode_data(data: Any) -> Any:
    """A file's path, or a frame of any library."""
    frame = as_frame(data)
    if not isinstance(frame, pd.DataFrame):
        return None if frame is None else place(frame)
    unnamed = counts(frame.columns)
    columns = [(str(key.name or ""), key.to_series()) for key in keys(frame)]
    named = [(None if unnamed else _name(name), cells) for name, cells in frame.items()]
    zones = [zone for _, cells in columns + named if (zone := _zone(cells.dtype))]
    message: Message = {
        "@": "frame",
        "columns": [{"name": name, **_cells(cells)} for name, cells in columns + named],
        "zone": zones[0] if zones else None,
    }
    if not columns and len(named) == 1 and not counts(frame.index):
        # In weights or positions, whole numbers are the securities' codes.
        message["index"] = {"name": "asset", "values": list(map(str, frame.index))}
    return message


def _zone(dtype: Any) -> str | None:
    zone = getattr(getattr(dtype, "pyarrow_dtype", dtype), "tz", None)
    return zone and str(zone)


def _name(label: object) -> str | list[str]:
    return [str(part) for part in label] if isinstance(label, tuple) else str(label)


def _cells(cells: "pd.Series[Any]") -> Message:
    if cells.dtype.kind in "biuf":
        numbers = cells.to_numpy(dtype="<f8", na_value=np.nan)
        return {"bytes": b64encode(numbers.tobytes()).decode()}
    if isinstance(cells.dtype, pd.PeriodDtype):
        # A period's price is known on its last day.
        last = cells.dt.end_time.dt.normalize()
        cells = last.where(last > cells.dt.start_time, cells.dt.start_time)
    elif cells.dtype.kind == "M" and isinstance(cells.dtype, pd.ArrowDtype):
        cells = pd.to_datetime(cells.astype(object))
    # pandas leaves out the time of day where every one is midnight.
    return {"values": cells.astype(str).where(cells.notna().to_numpy(), "").tolist()}


def encode(value: Any) -> Any:
    """An option's value, or a study."""
    if hasattr(type(value), "_as_argument"):
        return value._as_argument()
    if callable(value):
        return pack(value)
    if isinstance(value, np.generic):
        value = str(value) if isinstance(value, np.datetime64) else value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, os.PathLike):
        return place(value)
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, Decimal | datetime.tzinfo):
        return str(value)
    if isinstance(value, pd.Series) and not is_dated(value.index):
        value = value.tolist() if counts(value.index) else _named(value)
    if isinstance(value, pd.DataFrame | pd.Series) or _library(value) in ("polars", "pyspark"):
        return encode_data(value)
    if isinstance(value, Mapping):
        return {str(key): encode(entry) for key, entry in value.items()}
    if isinstance(value, Iterable):
        return [encode(entry) for entry in value]
    raise InputError(f"a {type(value).__name__} cannot be the value of an argument")


def _named(series: "pd.Series[Any]") -> dict[Any, Any]:
    if series.index.has_duplicates:
        raise InputError(f"a Series names {series.index[series.index.duplicated()][0]} twice")
    return series.to_dict()


def _numbers(value: Message) -> npt.NDArray[np.float64]:
    return np.frombuffer(b64decode(value["bytes"]), dtype="<f8").copy()


def _axis(column: Message, labels: Labels | None) -> "pd.Index[Any]":
    axis = _column(column)
    return labels.own(axis, column.get("lines")) if labels else axis


def _column(column: Message) -> "pd.Index[Any]":
    name, kind = column["name"], column["type"]
    if kind == "number":
        return pd.Index(_numbers(column), name=name)
    if kind in ("date", "time"):
        times = pd.DatetimeIndex(np.array(column["values"], dtype="datetime64[us]"), name=name)
        return times.tz_localize("UTC").tz_convert(column["zone"]) if "zone" in column else times
    cells = column["values"]
    nullable = {"integer": "Int64", "boolean": "boolean"}.get(kind) if None in cells else None
    return pd.Index(pd.Series(cells, dtype=nullable), name=name)


def decode(value: Any, labels: Labels | None = None) -> Any:
    """One of a result's values."""
    if not isinstance(value, dict):
        return value
    if value["@"] == "json":
        return json.loads(value["text"])
    if value["@"] == "table":
        index = _axis(value["columns"][0], labels) if value["keyed"] else None
        columns = [_column(column) for column in value["columns"][value["keyed"] :]]
        # By position, since a query may give two columns one name.
        table = pd.DataFrame(dict(enumerate(column.array for column in columns)), index=index)
        return table.set_axis([column.name for column in columns], axis=1)
    numbers = _numbers(value)
    axes = [_axis(axis, labels) for axis in value["axes"]]
    if len(axes) < 2:
        return pd.Series(numbers, index=axes[0]) if axes else float(numbers[0])
    # A matrix for each day is stacked, as pandas' own rolling covariances are.
    rows = axes[0] if len(axes) == 2 else pd.MultiIndex.from_product(axes[:2])
    return pd.DataFrame(numbers.reshape(len(rows), len(axes[-1])), index=rows, columns=axes[-1])
