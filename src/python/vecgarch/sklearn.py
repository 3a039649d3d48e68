"""A covariance estimator for scikit-learn and skfolio."""

from typing import Any

import numpy as np

from vecgarch._errors import InputError
from vecgarch._models import fit

try:
    # skfolio takes only its own subclasses.
    from skfolio.moments import BaseCovariance as _Covariance
except ImportError:
    from sklearn.covariance import EmpiricalCovariance as _Covariance
from sklearn.utils.validation import validate_data


class GarchCovariance(_Covariance):  # type: ignore[misc]
    """A model's forecast of the covariance of the next ``horizon`` periods' summed returns.

    ``options`` are those of :func:`vecgarch.fit`. After ``fit``, ``covariance_`` and ``location_``
    hold the forecast in the units of ``X``, and ``fit_`` the :class:`vecgarch.Fit`.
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
        """Fits the model to returns, one period a row and oldest first."""
        validate_data(self, X, ensure_all_finite="allow-nan")
        self.fit_ = fit(X, self.model, **{"kind": "returns", **(self.options or {})})
        forecast = self.fit_.forecast(horizon=self.horizon)
        if len(forecast.assets) != self.n_features_in_:
            raise InputError(
                f"only {len(forecast.assets)} of the {self.n_features_in_} columns of X have a "
                f"forecast; keep those: {', '.join(forecast.assets)}"
            )
        self.covariance_ = np.array(forecast.covariance)
        self.location_ = np.array(forecast.mean)
        return self
