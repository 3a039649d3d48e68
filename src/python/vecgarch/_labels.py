"""The caller's own labels of rows and assets, which results carry back."""

from typing import Any

import pandas as pd

_DAY_OR_MONTH = r"(1[89]|20)\d\d(0[1-9]|1[0-2])([0-3]\d)?"


def counts(index: "pd.Index[Any]") -> bool:
    """Whether it only counts from 0. pandas holds any evenly spaced codes as a range, too."""
    return isinstance(index, pd.RangeIndex) and index.equals(pd.RangeIndex(len(index)))


def is_dated(index: "pd.Index[Any]") -> bool:
    return index.dtype.kind == "M" or index.inferred_type in ("date", "datetime", "period")


def keys(frame: pd.DataFrame) -> "list[pd.Index[Any]]":
    """The levels of its index, but for unnamed whole numbers that are no dates."""
    levels = [frame.index.get_level_values(k) for k in range(frame.index.nlevels)]
    return [
        level
        for level in levels
        if level.name is not None
        or not pd.api.types.is_integer_dtype(level)
        or level.astype(str).str.fullmatch(_DAY_OR_MONTH).all()
    ]


class Labels:
    def __init__(self, frame: pd.DataFrame) -> None:
        self._rows = frame.index
        levels = keys(frame)
        others = [pd.Index(cells) for _, cells in frame.items() if cells.dtype.kind not in "biuf"]
        # A column of plain dates is better served by the engine's timestamps.
        stamps = [labels for labels in others if labels.dtype != object]
        times = [labels for labels in levels + stamps if is_dated(labels)]
        times = times or ([] if others else levels)
        self._times = times[0] if len(times) == 1 else None
        unnamed = counts(frame.columns)
        self._assets = {
            f"V{k + 1}" if unnamed else str(label): label for k, label in enumerate(frame.columns)
        }

    def own(self, axis: "pd.Index[Any]", lines: list[int] | None) -> "pd.Index[Any]":
        """An axis of the engine's, whose rows it has read from these lines."""
        if axis.name == "asset":
            return pd.Index([self._assets.get(name, name) for name in axis], name=axis.name)
        rows = self._times if is_dated(axis) else self._rows
        if lines is None or rows is None:
            return axis
        taken = rows.to_flat_index().take([line - 1 for line in lines])
        return taken.rename(taken.name or axis.name)
