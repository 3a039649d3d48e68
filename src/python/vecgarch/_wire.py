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


def place(path: str | os.PathLike[str]) -> str:
    """A path that means the same from any folder."""
    text = os.fspath(path)
    return text if "://" in text else str(Path(text).expanduser().absolute())


def _library(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def is_spark_frame(value: object) -> bool:
    return _library(value) == "pyspark" and hasattr(type(value), "sparkSession")


def encode_data(data: Any) -> Any:
    """A file's path, or a frame of any library."""
    if data is None:
        return None
    if isinstance(data, str | os.PathLike):
        return place(data)
    if is_spark_frame(data):
        data = pd.DataFrame.from_records(data.collect(), columns=data.columns)
    elif _library(data) == "polars":
        table = data.lazy().collect() if hasattr(data, "lazy") else data.to_frame()
        # Its own to_pandas needs pyarrow.
        data = pd.DataFrame(table.to_dict(as_series=False))
    try:
        frame = pd.DataFrame(data)
    except (TypeError, ValueError) as error:
        raise InputError(f"`data` must be a frame, a matrix or a path: {error}") from error
    return _frame(frame)


def _frame(frame: pd.DataFrame) -> Message:
    unnamed = isinstance(frame.columns, pd.RangeIndex)
    columns = [(None if unnamed else _name(name), cells) for name, cells in frame.items()]
    levels = [frame.index.get_level_values(k) for k in range(frame.index.nlevels)]
    # Unnamed whole numbers only count the rows.
    keys = [
        (str(level.name or ""), level.to_series())
        for level in levels
        if level.name is not None or not pd.api.types.is_integer_dtype(level)
    ]
    zones = [getattr(cells.dtype, "tz", None) for _, cells in keys + columns]
    names = [getattr(zone, "key", None) or getattr(zone, "zone", None) for zone in zones]
    return {
        "@": "frame",
        "columns": [{"name": name, **_cells(cells)} for name, cells in keys + columns],
        "zone": next(
            (name or str(zone) for name, zone in zip(names, zones, strict=True) if zone), None
        ),
    }


def _name(label: object) -> str | list[str]:
    return [str(part) for part in label] if isinstance(label, tuple) else str(label)


def _cells(cells: "pd.Series[Any]") -> Message:
    if cells.dtype.kind in "biuf":
        numbers = cells.to_numpy(dtype="<f8", na_value=np.nan)
        return {"bytes": b64encode(numbers.tobytes()).decode()}
    # pandas leaves out the time of day where every one is midnight.
    return {"values": cells.astype(str).where(cells.notna().to_numpy(), "").tolist()}


def encode(value: Any) -> Any:
    """An option's value, or a study."""
    if hasattr(type(value), "_as_argument"):
        return value._as_argument()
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
    if isinstance(value, pd.Series) and not _is_dated(value.index):
        value = value.tolist() if isinstance(value.index, pd.RangeIndex) else _named(value)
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


def _is_dated(index: "pd.Index[Any]") -> bool:
    return index.inferred_type in ("date", "datetime", "datetime64", "period")


def _numbers(value: Message) -> npt.NDArray[np.float64]:
    return np.frombuffer(b64decode(value["bytes"]), dtype="<f8").copy()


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


def decode(value: Any) -> Any:
    """One of a result's values."""
    if not isinstance(value, dict):
        return value
    if value["@"] == "json":
        return json.loads(value["text"])
    if value["@"] == "table":
        columns = [_column(column) for column in value["columns"]]
        index = columns.pop(0) if value["keyed"] else None
        # By position, since a query may give two columns one name.
        table = pd.DataFrame(dict(enumerate(column.array for column in columns)), index=index)
        return table.set_axis([column.name for column in columns], axis=1)
    numbers = _numbers(value)
    axes = [_column(axis) for axis in value["axes"]]
    if len(axes) < 2:
        return pd.Series(numbers, index=axes[0]) if axes else float(numbers[0])
    # A matrix for each day is stacked, as pandas' own rolling covariances are.
    rows = axes[0] if len(axes) == 2 else pd.MultiIndex.from_product(axes[:2])
    return pd.DataFrame(numbers.reshape(len(rows), len(axes[-1])), index=rows, columns=axes[-1])
