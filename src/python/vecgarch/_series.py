"""What is done with data alone. DeclarationsTest writes the options."""

from typing import Any

import pandas as pd

from vecgarch._java import conf
from vecgarch._results import given, request_of
from vecgarch._values import Connectedness, Description, LossComparison, Rolling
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
    draws: int | None = None,
    starts: Any = None,
    seed: int | None = None,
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
    draws
        Refits N samples with the fit's spillover and N without, for 90% bands and a test of
        direction. 199 is usual.
    starts
        The starts of each refit, which should be those of the fit (default: the family's own).
    seed
        The seed of whatever is random (default: 1).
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


def roll(
    data: Any,
    model: str | None = None,
    *,
    window: int | None = None,
    refit: int | None = None,
    expanding: bool | None = None,
    horizon: int | None = None,
    step: int | None = None,
    weights: Any = None,
    positions: Any = None,
    level: float | None = None,
    risk: str | None = None,
    paths: int | None = None,
    out: Any = None,
    mean: str | None = None,
    lags: Any = None,
    mean_estimator: str | None = None,
    mean_regressors: Any = None,
    distribution: str | None = None,
    joint: bool | None = None,
    half_life: float | None = None,
    margins: str | None = None,
    errors: str | None = None,
    components: str | None = None,
    margin_distribution: str | None = None,
    copula: str | None = None,
    measure: Any = None,
    correlation_regressors: Any = None,
    variance_regressors: Any = None,
    correlation_speed: str | None = None,
    lookback: int | None = None,
    order: Any = None,
    ma_lags: int | None = None,
    seed: int | None = None,
    regressors: Any = None,
    regressor_lag: int | None = None,
    regressor_aggregation: str | None = None,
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
) -> Rolling:
    """Dated covariances and risk out of sample, with refits. They are a backtest's, without Spark.

    Parameters
    ----------
    data
        Prices or returns, as :func:`fit` takes them.
    model
        Such as "dcc" or "ewma". The default is "multiscale".

    Other Parameters
    ----------------
    window
        The rows that each fit sees (default: 1258, or half of fewer).
    refit
        The rows between fits (default: 250).
    expanding
        Each window keeps the first row.
    horizon
        The rows that each forecast sums, from its date on (default: 1).
    step
        Forecasts from one row in every N (default: 1).
    weights
        The portfolio, such as A=0.6,B=0.4 (default: equal).
    positions
        Names and amounts of money, with dates if the book changes. Gives the risk in money.
    level
        The level of value at risk and expected shortfall (default: 0.99).
    risk
        Whose tails value at risk takes: the model's, or those of the portfolio's own history. auto
        takes the history from 250 returns on (default: auto). One of model, historical, auto.
    paths
        The simulated paths of each forecast that has no formula (default: 5000).
    out
        Writes report.html, and the risk, volatilities and covariances as CSV.
    mean
        The mean: ar takes each asset's own lags, var all assets', and arma also its own shocks
        (default: zero). One of zero, constant, ar, var, arma.
    lags
        How many lags of the returns, or none, or bic to choose (default: 1). For the means ar, var,
        arma.
    mean_estimator
        How the mean is fitted. auto takes least squares above 50 assets or 2,000 coefficients
        (default: auto). For the means constant, ar, var, arma. One of auto, likelihood,
        least-squares.
    mean_regressors
        The columns of `regressors` that enter the mean, or none (default: all that nothing else
        takes).
    distribution
        The shocks (default: normal). One of normal, t, skew-t.
    joint
        Fits all parameters together, where a correlation model takes steps.
    half_life
        The rows after which a return has half its weight. 0 takes RiskMetrics' decay of 0.94
        (default: 0.0). For the model ewma.
    margins
        Each asset's or factor's variance (default: garch). For the models garch, ogarch, gogarch,
        ica, ccc, dcc, adcc, dcc-nl. One of garch, gjr, egarch, aparch.
    errors
        Which standard errors to work out. auto takes only the margins' above 50 assets (default:
        auto). For the models garch, ogarch, gogarch, ica, ccc, dcc, adcc, dcc-nl. One of auto, all,
        margins.
    components
        The matrix whose principal components are the factors, or are rotated into them (default:
        correlation). For the models ogarch, gogarch, ica. One of correlation, covariance.
    margin_distribution
        Each asset's own shocks, in the first step (default: normal). For the models ccc, dcc, adcc,
        dcc-nl. One of normal, t, skew-t.
    copula
        Keeps each asset's own distribution, and joins them by this copula. Margins other than
        normal or t always have one (default: none). For the models ccc, dcc, adcc, dcc-nl. One of
        none, gaussian, t.
    measure
        A measure of each day's variance: from the open, high and low, from intraday prices, or from
        a file of realised variances (default: none). For the models ccc, dcc, adcc, dcc-nl,
        multiscale.
    correlation_regressors
        The columns of `regressors` that shift the correlations' target. For the models ccc, dcc,
        adcc.
    variance_regressors
        The columns of `regressors` that enter each variance, or a BEKK's constant. For the models
        scalar-bekk, diagonal-bekk, bekk, asymmetric-scalar-bekk, asymmetric-diagonal-bekk,
        asymmetric-bekk, garch, gjr, aparch.
    correlation_speed
        The prior on how fast correlations move. auto takes fast only where the data ask for it
        (default: auto). For the model multiscale. One of auto, slow, fast.
    lookback
        The rows in the rolling window (default: 252). For the model ledoit-wolf.
    order
        The lags of the shock (ARCH), then of the variance (GARCH) (default: 1,1). For the margins
        garch, gjr, aparch.
    ma_lags
        How many lags of the shocks (default: 1). For the mean arma.
    seed
        The seed of whatever is random (default: 1).
    regressors
        Dated variables in the mean or the variance, such as a crisis dummy.
    regressor_lag
        Takes their values from N periods earlier, so that they are known in advance (default: 0).
    regressor_aggregation
        What a period takes from regressors that are finer than the returns (default: none). One of
        none, sum, mean, last.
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
    return Rolling(*request_of("roll", locals()))


def sample() -> pd.DataFrame:
    """Five years of prices of eight simulated assets."""
    # As text, since pandas' own parser may miss a number's last bit.
    table = pd.read_csv(conf("simulated-prices.csv"), index_col=0, dtype=str)
    return table.astype(float).set_axis(pd.to_datetime(table.index))
