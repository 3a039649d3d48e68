"""Multivariate GARCH: fits, forecasts, risk and backtests.

Every number comes from one Java engine, which starts with the first call. An option has the name
of the command's flag, with underscores: ``vecgarch fit --help`` lists them.

>>> import vecgarch
>>> fit = vecgarch.fit(vecgarch.sample(), "dcc", distribution="t")
>>> risk = fit.forecast(horizon=10).value_at_risk
"""

from importlib.metadata import version

from vecgarch._errors import EngineError, InputError, VecgarchError, VecgarchWarning
from vecgarch._java import conf
from vecgarch._models import Fit, Model, connectedness, describe, fit, load, sample
from vecgarch._results import Connectedness, Description, Filtered, Forecast, Simulation
from vecgarch._studies import SparkStudy, Study, open_study, price, run

__version__ = version("vecgarch")

__all__ = [
    "Connectedness",
    "Description",
    "EngineError",
    "Filtered",
    "Fit",
    "Forecast",
    "InputError",
    "Model",
    "Simulation",
    "SparkStudy",
    "Study",
    "VecgarchError",
    "VecgarchWarning",
    "conf",
    "connectedness",
    "describe",
    "fit",
    "load",
    "open_study",
    "price",
    "run",
    "sample",
]
