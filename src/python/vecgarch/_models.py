"""Fits, and what is done with a model. DeclarationsTest writes the options and the attributes."""

import os
from typing import Any, TypeVar

import pandas as pd

from vecgarch._engine import Message, ask
from vecgarch._results import Plotted, Reported, Result, given, request_of
from vecgarch._values import Comparison, Connectedness, Filtered, Forecast, Simulation
from vecgarch._wire import encode, place

_R = TypeVar("_R", bound=Result)


class Model(Result):
    """A fitted model. One from :func:`load` forecasts from the last row that it has seen.

    Attributes
    ----------
    model
        The model's name.
    assets
        The assets' names.
    units
        fraction or percent, or own for data that are no returns.
    free_parameters
        How many numbers were estimated.
    params
        The estimates alone, by name.
    persistence
        The rate at which the slowest shock dies away.
    notes
        What was read, and every warning.
    """

    model: str
    assets: list[str]
    units: str
    free_parameters: int
    params: "pd.Series[float]"
    persistence: float
    notes: list[str]

    def _as_argument(self) -> Message:
        return {"@": "result", **self._request}

    def _use(self, kind: type[_R], operation: str, arguments: dict[str, Any]) -> _R:
        request, labels = request_of(operation, arguments)
        request["model"] = self._as_argument()
        return kind(request, self._labels if request["data"] is None else labels)

    def forecast(
        self,
        data: Any = None,
        *,
        horizon: int | None = None,
        assets: Any = None,
        weights: Any = None,
        positions: Any = None,
        groups: Any = None,
        proxies: Any = None,
        stress: Any = None,
        scenarios: Any = None,
        replay: Any = None,
        index: Any = None,
        level: Any = None,
        risk: str | None = None,
        paths: int | None = None,
        out: Any = None,
        seed: int | None = None,
        long_only: bool | None = None,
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
    ) -> Forecast:
        """Forecasts covariances and risk for the days after some data.

        Parameters
        ----------
        data
            Rows of the model's assets. By default they are the model's own.

        Other Parameters
        ----------------
        horizon
            How many days, or other periods of the data (default: 1).
        assets
            The assets to forecast (default: all that are alive on the last day).
        weights
            The portfolio: A=0.6,B=0.4, numbers in the model's order, or minimum-variance (default:
            equal).
        positions
            Names and amounts of money, negative if short. Gives the risk in money, and each
            position's contribution.
        groups
            The positions' groups: a column of their file, or A=banks,B=oil (default: a column such
            as sector or desk).
        proxies
            For assets that the model lacks, the one of its own that each is like, such as NEW=OLD.
            One with prices needs none.
        stress
            Moves of some assets over the horizon, such as A=-10%,B=5%. Gives the others' expected
            moves, and the loss.
        scenarios
            Named scenarios, as rows of a name, an asset and its move.
        replay
            Past periods of the data as scenarios, such as lehman=2008-09-15..2008-10-10.
        index
            Gives each other asset's marginal expected shortfall and CoVaR against this one.
        level
            The level of value at risk and expected shortfall, or several. The first is the main one
            (default: 0.99).
        risk
            Whose tails value at risk takes: the model's, or those of the portfolio's own history.
            auto takes the history from 250 returns on (default: auto). One of model, historical,
            auto.
        paths
            The simulated paths beyond one step (default: 1000 to 200000, by their cost).
        out
            Writes report.html, forecast.json, and each table and the simulated profits as CSV.
        seed
            The seed of whatever is random (default: 1).
        long_only
            Minimum-variance weights without short sales.
        regressors
            Dated variables in the mean or the variance, such as a crisis dummy.
        regressor_lag
            Takes their values from N periods earlier, so that they are known in advance (default:
            0).
        regressor_aggregation
            What a period takes from regressors that are finer than the returns (default: none). One
            of none, sum, mean, last.
        measure
            A measure of each day's variance: from the open, high and low, from intraday prices, or
            from a file of realised variances. A saved model's own is the default.
        kind
            What the numbers are. returns are log-returns, and simple-returns are converted. levels,
            such as yields, give their differences. values are taken as they stand (default:
            prices). One of prices, returns, simple-returns, levels, values.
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
            What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe,
            space.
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
            drop reads the dates that all assets share, and keep reads every date. auto keeps them
            where an asset enters late or ends early, or where a fifth would be lost (default:
            auto). One of auto, drop, keep.
        jumps
            What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One
            of auto, real, splits.
        jars
            Plug-ins that add models, margins or distributions, and their libraries.
        """
        return self._use(Forecast, "forecast", locals())

    def update(
        self,
        data: Any,
        *,
        proxies: Any = None,
        save: Any = None,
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
    ) -> "Model":
        """The same parameters, moved through new rows. It keeps what they hold of other assets.

        Parameters
        ----------
        data
            Rows that overlap with the model's, or follow them.

        Other Parameters
        ----------------
        proxies
            For assets that the model lacks, the one of its own that each is like, such as NEW=OLD.
            One with prices needs none.
        save
            Writes the model to this file, and leaves the given one as it is.
        regressors
            Dated variables in the mean or the variance, such as a crisis dummy.
        regressor_lag
            Takes their values from N periods earlier, so that they are known in advance (default:
            0).
        regressor_aggregation
            What a period takes from regressors that are finer than the returns (default: none). One
            of none, sum, mean, last.
        measure
            A measure of each day's variance: from the open, high and low, from intraday prices, or
            from a file of realised variances. A saved model's own is the default.
        kind
            What the numbers are. returns are log-returns, and simple-returns are converted. levels,
            such as yields, give their differences. values are taken as they stand (default:
            prices). One of prices, returns, simple-returns, levels, values.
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
            What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe,
            space.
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
            drop reads the dates that all assets share, and keep reads every date. auto keeps them
            where an asset enters late or ends early, or where a fifth would be lost (default:
            auto). One of auto, drop, keep.
        jumps
            What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One
            of auto, real, splits.
        jars
            Plug-ins that add models, margins or distributions, and their libraries.
        """
        moved = self._use(Model, "update", locals())
        # Its ticket holds it whole, so a chain of updates does not grow.
        moved._request = {"operation": "load", "path": "", "ticket": moved._request["ticket"]}
        return moved

    def filter(
        self,
        data: Any = None,
        *,
        pairs: Any = None,
        long_only: bool | None = None,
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
    ) -> Filtered:
        """Runs data through the model. Rows that follow the fit's go on from its state.

        Parameters
        ----------
        data
            Rows of the model's assets. By default they are the fit's own.

        Other Parameters
        ----------------
        pairs
            The assets whose pairs are given (default: all of up to 50, else the first 10).
        long_only
            Minimum-variance weights without short sales.
        regressors
            Dated variables in the mean or the variance, such as a crisis dummy.
        regressor_lag
            Takes their values from N periods earlier, so that they are known in advance (default:
            0).
        regressor_aggregation
            What a period takes from regressors that are finer than the returns (default: none). One
            of none, sum, mean, last.
        measure
            A measure of each day's variance: from the open, high and low, from intraday prices, or
            from a file of realised variances. A saved model's own is the default.
        kind
            What the numbers are. returns are log-returns, and simple-returns are converted. levels,
            such as yields, give their differences. values are taken as they stand (default:
            prices). One of prices, returns, simple-returns, levels, values.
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
            What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe,
            space.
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
            drop reads the dates that all assets share, and keep reads every date. auto keeps them
            where an asset enters late or ends early, or where a fifth would be lost (default:
            auto). One of auto, drop, keep.
        jumps
            What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One
            of auto, real, splits.
        jars
            Plug-ins that add models, margins or distributions, and their libraries.
        """
        return self._use(Filtered, "filter", locals())

    def connectedness(
        self,
        data: Any = None,
        *,
        horizon: int | None = None,
        form: str | None = None,
        step: int | None = None,
        draws: int | None = None,
        starts: Any = None,
        seed: int | None = None,
        out: Any = None,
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
        """Volatility connectedness on each day, from the model's impulse responses.

        Parameters
        ----------
        data
            Rows of the model's assets. By default they are the fit's own.

        Other Parameters
        ----------------
        horizon
            The forecast's steps (default: 10).
        form
            The decomposition. cholesky depends on the assets' order (default: generalised). One of
            generalised, cholesky.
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
        regressors
            Dated variables in the mean or the variance, such as a crisis dummy.
        regressor_lag
            Takes their values from N periods earlier, so that they are known in advance (default:
            0).
        regressor_aggregation
            What a period takes from regressors that are finer than the returns (default: none). One
            of none, sum, mean, last.
        measure
            A measure of each day's variance: from the open, high and low, from intraday prices, or
            from a file of realised variances. A saved model's own is the default.
        kind
            What the numbers are. returns are log-returns, and simple-returns are converted. levels,
            such as yields, give their differences. values are taken as they stand (default:
            prices). One of prices, returns, simple-returns, levels, values.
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
            What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe,
            space.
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
            drop reads the dates that all assets share, and keep reads every date. auto keeps them
            where an asset enters late or ends early, or where a fifth would be lost (default:
            auto). One of auto, drop, keep.
        jumps
            What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One
            of auto, real, splits.
        jars
            Plug-ins that add models, margins or distributions, and their libraries.
        """
        return self._use(Connectedness, "connectedness", locals())

    def simulate(
        self,
        observations: int,
        *,
        seed: int | None = None,
        start: str | None = None,
        measures: bool | None = None,
        regressors: Any = None,
        regressor_lag: int | None = None,
        regressor_aggregation: str | None = None,
        jars: Any = None,
        **options: Any,
    ) -> Simulation:
        """Draws the returns after the fit's.

        Parameters
        ----------
        observations
            How many returns.

        Other Parameters
        ----------------
        seed
            The seed of whatever is random (default: 1).
        start
            From the state after the model's sample, or from its usual covariance. A model file
            without its sample takes long-run (default: today). One of today, long-run.
        measures
            For a model with a measure: prints the variances that were drawn with those prices, in
            their place.
        regressors
            Dated variables in the mean or the variance, such as a crisis dummy.
        regressor_lag
            Takes their values from N periods earlier, so that they are known in advance (default:
            0).
        regressor_aggregation
            What a period takes from regressors that are finer than the returns (default: none). One
            of none, sum, mean, last.
        jars
            Plug-ins that add models, margins or distributions, and their libraries.
        """
        return self._use(Simulation, "simulate", locals())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a model file, which the command, R and later releases open too."""
        ask({"operation": "save", "model": self._as_argument(), "path": place(path)})


class Fit(Model, Plotted, Reported):
    """A model with its data, and all that follows from them in sample.

    Attributes
    ----------
    model
        The model's name.
    free_parameters
        How many numbers were estimated.
    params
        The estimates alone, by name.
    observations
        The number of rows of returns.
    frequency
        How far apart the rows are, such as daily.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    assets
        The assets' names.
    sample
        Always in: every figure of a fit is in sample.
    converged
        Whether the search reached a maximum.
    message
        What you should know of the fit; often empty.
    log_likelihood
        The sum over the days.
    aic
        Akaike's criterion. A model with a prior has none.
    bic
        Schwarz's criterion. A model with a prior has none.
    persistence
        The rate at which the slowest shock dies away.
    estimates
        The estimates, with their standard errors, t-statistics and p-values.
    estimates_covariance
        The sandwich covariance of the estimates that have a standard error.
    tests
        The tests of spillover, asymmetry, constant correlation and the residuals.
    returns
        The log-returns, a row for each day.
    means
        Each day's expected returns.
    shocks
        The returns less their means.
    residuals
        The standardised shocks.
    volatilities
        Each day's volatilities, from the days before it.
    correlations
        A column A:B for each pair.
    covariances
        The same, with the variances A:A.
    hedge_ratios
        For A:B, the units of B to sell against one of A.
    weights
        Each day's minimum-variance portfolio.
    pair_weights
        For A:B, the weight of A in the pair's long-only portfolio of lowest variance.
    covariance_matrices
        A matrix for each day.
    correlation_matrices
        A matrix for each day.
    hedges
        Each hedge's mean ratio and its effectiveness.
    html
        The report, as one page that opens offline.
    latex
        The tables, for a paper.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    """

    model: str
    free_parameters: int
    params: "pd.Series[float]"
    observations: int
    frequency: str
    units: str
    kind: str
    assets: list[str]
    sample: str
    converged: bool
    message: str
    log_likelihood: float
    aic: float
    bic: float
    persistence: float
    estimates: pd.DataFrame
    estimates_covariance: pd.DataFrame
    tests: pd.DataFrame
    returns: pd.DataFrame
    means: pd.DataFrame
    shocks: pd.DataFrame
    residuals: pd.DataFrame
    volatilities: pd.DataFrame
    correlations: pd.DataFrame
    covariances: pd.DataFrame
    hedge_ratios: pd.DataFrame
    weights: pd.DataFrame
    pair_weights: pd.DataFrame
    covariance_matrices: pd.DataFrame
    correlation_matrices: pd.DataFrame
    hedges: pd.DataFrame
    html: str
    latex: str
    details: dict[str, Any]
    notes: list[str]

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Writes the folder of ``fit --out``: the report, the model, CSV files and LaTeX."""
        options = {**self._request["options"], "out": place(folder), "save": None}
        ask({**self._request, "options": options})


def fit(
    data: Any,
    model: str | None = None,
    *,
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
    out: Any = None,
    save: Any = None,
    pairs: Any = None,
    long_only: bool | None = None,
    standard_errors: bool | None = None,
    diagnostics: bool | None = None,
    starts: Any = None,
    scheme: str | None = None,
    set: Any = None,
    threads: int | None = None,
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
) -> Fit:
    """Fits a model. A plug-in's options are keywords too.

    Parameters
    ----------
    data
        A pandas, Polars or Spark frame, a NumPy array, or a file's path. Positive numbers are
        prices, and numbers of both signs are log-returns, unless `kind` says otherwise.
    model
        Such as "dcc", "multiscale" or "bekk". The default is "vec".

    Other Parameters
    ----------------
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
    out
        Writes report.html with the plots, model.json, the estimates and tests as CSV and LaTeX, and
        each path as CSV.
    save
        Writes the model to a file.
    pairs
        The assets whose pairs are given (default: all of up to 50, else the first 10).
    long_only
        Minimum-variance weights without short sales.
    standard_errors
        Adds standard errors, t-statistics and p-values. `out` and the packages have them anyway.
    diagnostics
        Adds impulse responses, and in JSON the standardised residuals.
    starts
        For vec and the full BEKKs. auto, the default, nearly always finds the best optimum.
        interior is one start, and all the widest search. A list may also hold random-K or
        MODEL.json, and for vec ogarch, gogarch, ica, dcc, ewma, mu-X, ewma-mu-X and the like.
    scheme
        For vec: the variant of its optimiser (default: path). One of path, paper, paper-no-bfgs.
    set
        Sets a constant of the VEC estimator, as in a study.
    threads
        How many cores the fit may use, with the same digits. 0 is all (default: 0).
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
    return Fit(*request_of("fit", locals()))


def compare(
    *fits: Model,
    names: Any = None,
    draws: int | None = None,
    starts: Any = None,
    seed: int | None = None,
    jars: Any = None,
    **options: Any,
) -> Comparison:
    """Sets fits side by side, and tests each against a simpler one that it holds.

    Parameters
    ----------
    fits
        Two or more, from :func:`fit` or :func:`load`.

    Other Parameters
    ----------------
    names
        The columns' headings (default: the models' names, or their files').
    draws
        The bootstrap's samples, for a test that is not χ². 0 leaves such tests out (default: 199).
    starts
        The starts of each refit, which should be those of the fit (default: the family's own).
    seed
        The seed of whatever is random (default: 1).
    jars
        Plug-ins that add models, margins or distributions, and their libraries.
    """
    return Comparison({"operation": "compare", "options": given(locals()), "models": encode(fits)})


def load(path: str | os.PathLike[str], *, jars: Any = None) -> Model:
    """Opens a model file. One that needs a plug-in takes its ``jars``."""
    return Model({"operation": "load", "options": encode({"jars": jars}), "path": place(path)})
