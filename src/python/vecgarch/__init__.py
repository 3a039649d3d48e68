"""Multivariate GARCH: fits, forecasts, risk and backtests.

Every number comes from one Java engine, which starts with the first call. ``help`` explains
each function's options, and each result's values.

>>> import vecgarch
>>> fit = vecgarch.fit(vecgarch.sample(), "dcc", distribution="t")
>>> risk = fit.forecast(horizon=10).value_at_risk
"""

from vecgarch._errors import EngineError, InputError, VecgarchError, VecgarchWarning
from vecgarch._java import conf
from vecgarch._models import Fit, Model, compare, fit, load
from vecgarch._results import plot
from vecgarch._series import compare_losses, connectedness, describe, roll, sample
from vecgarch._studies import Replication, SparkStudy, Study, open_study, price, run
from vecgarch._values import (
    Comparison,
    Connectedness,
    Description,
    Filtered,
    Forecast,
    LossComparison,
    Rolling,
    Simulation,
)

__version__ = "0.4.0"

__all__ = [
    "Comparison",
    "Connectedness",
    "Description",
    "EngineError",
    "Filtered",
    "Fit",
    "Forecast",
    "InputError",
    "LossComparison",
    "Model",
    "Replication",
    "Rolling",
    "Simulation",
    "SparkStudy",
    "Study",
    "VecgarchError",
    "VecgarchWarning",
    "compare",
    "compare_losses",
    "conf",
    "connectedness",
    "describe",
    "fit",
    "load",
    "open_study",
    "plot",
    "price",
    "roll",
    "run",
    "sample",
]
