"""A covariance estimator for scikit-learn and skfolio."""

from typing import Any

import numpy as np
import pandas as pd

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
    """

    # The base class reads these.
    assume_centered = False
    store_precision = False

    def __init__(
        self, model: str = "multiscale", horizon: int = 1, options: dict[str, Any] | None = None
    ) -> None:
        self.model = model
        self.horizon = horizon
        self.options = options

    def fit(self, X: Any, y: None = None) -> "GarchCovariance":
        """Fits the model to simple returns, one period a row and oldest first."""
        validate_data(self, X, ensure_all_finite="allow-nan")
        frame = as_frame(X)
        self.fit_ = fit(frame, self.model, **{"kind": "simple-returns", **(self.options or {})})
        forecast = self.fit_.forecast(horizon=self.horizon)
        fitted = self.fit_.returns.columns
        # A column such as X.Adjusted gives the asset X.
        order = pd.Index(frame.columns) if fitted.isin(frame.columns).all() else fitted
        covariance = forecast.covariance.reindex(index=order, columns=order)
        self.covariance_ = np.array(covariance) / self.horizon
        self.location_ = np.array(forecast.mean.reindex(order)) / self.horizon
        return self
