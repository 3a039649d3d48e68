"""A covariance estimator for scikit-learn and skfolio."""

from typing import Any

import numpy as np
import pandas as pd

from vecgarch._labels import is_dated
from vecgarch._models import fit
from vecgarch._wire import as_frame

try:
    # skfolio takes only its own subclasses.
    from skfolio.moments import BaseCovariance as _Covariance
except ImportError:
    from sklearn.covariance import EmpiricalCovariance as _Covariance
from sklearn.utils.validation import validate_data


class GarchCovariance(_Covariance):  # type: ignore[misc]
    """A model's forecast of one period's covariance, on average over the next ``horizon``.

    ``options`` are those of :func:`vecgarch.fit`. After ``fit``, ``covariance_`` and ``location_``
    hold the forecast in the units and the order of ``X``, with NaN for an asset that has left.
    ``fit_`` is the :class:`vecgarch.Fit`.

    ``partial_fit`` moves the model through new rows, and fits it again once ``refit`` rows have
    come. Each fit sees the last ``window`` rows, or all. A new listing is NaN until it is fitted.
    """

    # The base class reads these.
    assume_centered = False
    store_precision = False

    _rows: pd.DataFrame
    _fitted_rows: int

    def __init__(
        self,
        model: str = "multiscale",
        horizon: int = 1,
        options: dict[str, Any] | None = None,
        refit: int = 250,
        window: int | None = None,
    ) -> None:
        self.model = model
        self.horizon = horizon
        self.options = options
        self.refit = refit
        self.window = window

    def fit(self, X: Any, y: None = None, *, active_mask: Any = None) -> "GarchCovariance":
        """Fits the model to simple returns, one period a row and oldest first.

        ``active_mask`` has the shape of ``X``, and is false where an asset is not listed.
        """
        validate_data(self, X, ensure_all_finite="allow-nan")
        self._fit(as_frame(X))
        return self._forecast(active_mask)

    def partial_fit(self, X: Any, y: None = None, *, active_mask: Any = None) -> "GarchCovariance":
        """Takes the rows that follow those so far. The first call fits the model."""
        if not hasattr(self, "fit_"):
            return self.fit(X, active_mask=active_mask)
        validate_data(self, X, reset=False, ensure_all_finite="allow-nan")
        new = as_frame(X).set_axis(self._rows.columns, axis=1)
        rows = pd.concat([self._rows, new], ignore_index=not is_dated(new.index))
        if len(rows) - self._fitted_rows >= self.refit:
            self._fit(rows)
        else:
            self._rows = rows
        return self._forecast(active_mask)

    def _fit(self, rows: pd.DataFrame) -> None:
        rows = rows.tail(self.window or len(rows))
        # skfolio's NaN is a day without a quote, and its rows must all stay.
        gaps = "keep" if rows.isna().any(axis=None) else None
        options = {"kind": "simple-returns", "gaps": gaps, **(self.options or {})}
        self.fit_ = fit(rows.dropna(axis=1, how="all"), self.model, **options)
        self._rows, self._fitted_rows = rows, len(rows)

    def _forecast(self, active_mask: Any) -> "GarchCovariance":
        later = self._rows if len(self._rows) > self._fitted_rows else None
        gaps = None if later is None else "keep"
        forecast = self.fit_.forecast(later, horizon=self.horizon, gaps=gaps)
        fitted = pd.Index(self.fit_.returns.columns)
        # A column such as X.Adjusted gives the asset X.
        order = self._rows.columns if fitted.isin(self._rows.columns).all() else fitted
        listed = order if active_mask is None else order[np.asarray(active_mask, bool)[-1]]
        covariance = forecast.covariance.reindex(index=listed, columns=listed)
        self.covariance_ = np.array(covariance.reindex(index=order, columns=order)) / self.horizon
        self.location_ = np.array(forecast.mean.reindex(listed).reindex(order)) / self.horizon
        return self
