"""What is done with data alone. DeclarationsTest writes the options."""

from typing import Any

import pandas as pd

from vecgarch._java import conf
from vecgarch._results import given, request_of
from vecgarch._values import Connectedness, Description, LossComparison
from vecgarch._wire import encode_data


def describe(
    data: Any,
    *,
    assets: Any = None,
    first: int | None = None,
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
) -> Description:
    """The returns' moments and correlations, with ADF, Jarque-Bera, Ljung-Box and ARCH-LM tests.

    Parameters
    ----------
    data
        A pandas, Polars or Spark frame, a NumPy array, or a file's path. Positive numbers are
        prices, and numbers of both signs are log-returns, unless `kind` says otherwise.

    Other Parameters
    ----------------
    assets
        The assets to read, in order.
    first
        Reads the first N assets.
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
    return Description(*request_of("describe", locals()))


def connectedness(
    data: Any,
    *,
    of: str | None = None,
    model: Any = None,
    lags: Any = None,
    horizon: int | None = None,
    form: str | None = None,
    window: int | None = None,
    step: int | None = None,
    out: Any = None,
    assets: Any = None,
    first: int | None = None,
    regressors: Any = None,
    regressor_lag: int | None = None,
    regressor_aggregation: str | None = None,
    measure: Any = None,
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
) -> Connectedness:
    """Diebold and Yilmaz's table, from a VAR of returns or of log variances.

    Parameters
    ----------
    data
        A pandas, Polars or Spark frame, a NumPy array, or a file's path. Positive numbers are
        prices, and numbers of both signs are log-returns, unless `kind` says otherwise.

    Other Parameters
    ----------------
    of
        What is connected. Log variances are those of `measure`, which is range unless it is given
        (default: returns). One of returns, log-variances.
    model
        A saved VEC, BEKK or DCC, whose volatility impulse responses take the VAR's place.
    lags
        The VAR's lags (default: 4).
    horizon
        The forecast's steps (default: 10).
    form
        The decomposition. cholesky depends on the assets' order (default: generalised). One of
        generalised, cholesky.
    window
        Also fits the VAR to each N rows in turn.
    step
        Takes one window, or one of a model's days, in every N (default: 1).
    out
        Writes report.html with the charts, the tables as CSV and LaTeX, and path.csv.
    assets
        The assets to read, in order.
    first
        Reads the first N assets.
    regressors
        Dated variables in the mean or the variance, such as a crisis dummy.
    regressor_lag
        Takes their values from N periods earlier, so that they are known in advance (default: 0).
    regressor_aggregation
        What a period takes from regressors that are finer than the returns (default: none). One of
        none, sum, mean, last.
    measure
        A measure of each day's variance: from the open, high and low, from intraday prices, or from
        a file of realised variances. A saved model's own is the default.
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
    return Connectedness(*request_of("connectedness", locals()))


def compare_losses(
    losses: Any,
    *,
    confidence: float | None = None,
    resamples: int | None = None,
    seed: int | None = None,
    **options: Any,
) -> LossComparison:
    """Diebold and Mariano's test of each pair of models, and the Model Confidence Set.

    Parameters
    ----------
    losses
        A frame, an array or a file's path, with a row for each day and a column for each model.
        Lower is better.

    Other Parameters
    ----------------
    confidence
        That of the Model Confidence Set (default: 0.9).
    resamples
        Its bootstrap resamples (default: 2000).
    seed
        The seed of whatever is random (default: 1).
    """
    request = {"operation": "compare-losses", "options": given(locals())}
    return LossComparison({**request, "losses": encode_data(losses)})


def sample() -> pd.DataFrame:
    """Five years of prices of eight simulated assets."""
    # As text, since pandas' own parser may miss a number's last bit.
    table = pd.read_csv(conf("simulated-prices.csv"), index_col=0, dtype=str)
    return table.astype(float).set_axis(pd.to_datetime(table.index))
