"""The kinds of result. DeclarationsTest writes their attributes."""

from typing import Any

import pandas as pd

from vecgarch._results import Plotted, Reported, Result


class Filtered(Plotted):
    """A model's paths on any data, without a new fit.

    Attributes
    ----------
    assets
        The assets' names.
    observations
        The number of rows of returns.
    frequency
        How far apart the rows are, such as daily.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    model
        The model's name.
    log_likelihood
        The sum over the rows.
    sample
        in, out, in and out, or unknown without dates.
    free_parameters
        How many numbers were estimated.
    scores
        Each day's log-likelihood, and whether it is in or out of sample.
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
    notes
        What was read, and every warning.
    """

    assets: list[str]
    observations: int
    frequency: str
    units: str
    kind: str
    model: str
    log_likelihood: float
    sample: str
    free_parameters: int
    scores: pd.DataFrame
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
    notes: list[str]

    _plotted = ("volatilities", "correlations")


class Description(Plotted):
    """The moments, tests and correlations of some returns.

    Attributes
    ----------
    assets
        The assets' names.
    observations
        The number of rows of returns.
    frequency
        How far apart the rows are, such as daily.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    statistics
        A row for each asset, with its moments, its tests and its correlations.
    correlations
        The correlations of the returns.
    returns
        The log-returns that were read.
    latex
        The tables, for a paper.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    """

    assets: list[str]
    observations: int
    frequency: str
    units: str
    kind: str
    statistics: pd.DataFrame
    correlations: pd.DataFrame
    returns: pd.DataFrame
    latex: str
    details: dict[str, Any]
    notes: list[str]

    _plotted = ("returns",)


class Rolling(Plotted, Reported):
    """A row dated t is of the period that begins with t's return, made from the rows before it.

    Attributes
    ----------
    assets
        The assets' names.
    observations
        The number of rows of returns.
    frequency
        How far apart the rows are, such as daily.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    model
        The model's name.
    sample
        Always out: each row is made from the rows before it.
    horizon
        The rows that each forecast sums.
    level
        The level of the value at risk.
    breach_rate
        The share of the forecasts whose value at risk was breached.
    risk
        Each date's volatility, value at risk and expected shortfall, with what was then earned.
    means
        The expected returns, summed over the horizon.
    volatilities
        Of the returns summed over the horizon.
    covariances
        Of those sums, with a column A:B for each pair.
    covariance_matrices
        The same, as a matrix for each date.
    html
        The report, as one page that opens offline.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    """

    assets: list[str]
    observations: int
    frequency: str
    units: str
    kind: str
    model: str
    sample: str
    horizon: int
    level: float
    breach_rate: float
    risk: pd.DataFrame
    means: pd.DataFrame
    volatilities: pd.DataFrame
    covariances: pd.DataFrame
    covariance_matrices: pd.DataFrame
    html: str
    details: dict[str, Any]
    notes: list[str]

    _plotted = ("volatilities",)


class Forecast(Plotted, Reported):
    """A figure in the singular is of the whole horizon; one in the plural has a row a step.

    Attributes
    ----------
    observations
        The number of rows of returns.
    frequency
        How far apart the rows are, such as daily.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    model
        The model's name.
    assets
        The assets that are forecast.
    sample
        out, or in if the model was fitted to later data, or unknown without dates.
    origin
        The last date of the data.
    horizon
        The number of steps.
    means
        Each step's expected returns.
    volatilities
        Each step's volatilities.
    covariance_matrices
        A matrix for each step.
    correlation_matrices
        A matrix for each step.
    mean
        The expected returns, summed over the horizon.
    covariance
        The covariance of the returns summed over the horizon.
    level
        The level of the value at risk.
    volatility
        The portfolio's, over the horizon.
    value_at_risk
        A loss over the horizon, in the returns' units, or with positions in money.
    expected_shortfall
        The mean loss beyond the value at risk.
    weights
        The portfolio's weights.
    risk
        The portfolio's risk on each step, with the standard errors of its losses.
    levels
        The value at risk and expected shortfall at each level. With positions, also their change
        since the row before.
    profits
        Each simulated path's profit over the horizon, in the units of the value at risk.
    book
        With positions or stress: each asset's contribution, and the total.
    scenarios
        With scenarios: the loss in each.
    scenario_moves
        With scenarios: every asset's move in each, as a simple return.
    minimum_variance_weights
        For the first step.
    distress
        With an index: each asset's beta, marginal expected shortfall and CoVaR.
    html
        The report, as one page that opens offline.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    groups
        With positions: each group's contribution to the first step's risk.
    breaches
        With positions: the last 250 rows' value at risk and profit.
    """

    observations: int
    frequency: str
    units: str
    kind: str
    model: str
    assets: list[str]
    sample: str
    origin: str
    horizon: int
    means: pd.DataFrame
    volatilities: pd.DataFrame
    covariance_matrices: pd.DataFrame
    correlation_matrices: pd.DataFrame
    mean: "pd.Series[float]"
    covariance: pd.DataFrame
    level: float
    volatility: float
    value_at_risk: float
    expected_shortfall: float
    weights: "pd.Series[float]"
    risk: pd.DataFrame
    levels: pd.DataFrame
    profits: "pd.Series[float]"
    book: pd.DataFrame
    scenarios: pd.DataFrame
    scenario_moves: pd.DataFrame
    minimum_variance_weights: "pd.Series[float]"
    distress: pd.DataFrame
    html: str
    details: dict[str, Any]
    notes: list[str]
    groups: pd.DataFrame
    breaches: pd.DataFrame

    _plotted = ("volatilities",)


class Connectedness(Plotted, Reported):
    """Diebold and Yilmaz's shares, in per cent. A ``window`` or a model gives paths too.

    Attributes
    ----------
    assets
        The assets' names.
    observations
        The number of rows of returns.
    frequency
        How far apart the rows are, such as daily.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    total
        The mean share that comes from other assets, in per cent.
    sample
        in, out, in and out, or unknown without dates.
    table
        The shares in per cent. A row receives, and a column sends.
    pairwise
        What the column sends the row, less what it gets from it.
    totals
        With a window or a model: the total on each date.
    to_others
        What each asset sends on each date.
    from_others
        What each asset receives on each date.
    net
        What each asset sends, less what it receives.
    net_pairwise
        For A:B, what A sends B, less what it gets from B.
    p_value
        With draws: of the hypothesis that nothing spills over, against any direction.
    bands
        With draws: each figure's 90% band, and what the same estimator shows with no spillover. A:B
        is what A sends B.
    total_bands
        With draws: the same for the total on each date.
    html
        The report, as one page that opens offline.
    latex
        The tables, for a paper.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    """

    assets: list[str]
    observations: int
    frequency: str
    units: str
    kind: str
    total: float
    sample: str
    table: pd.DataFrame
    pairwise: pd.DataFrame
    totals: pd.DataFrame
    to_others: pd.DataFrame
    from_others: pd.DataFrame
    net: pd.DataFrame
    net_pairwise: pd.DataFrame
    p_value: float
    bands: pd.DataFrame
    total_bands: pd.DataFrame
    html: str
    latex: str
    details: dict[str, Any]
    notes: list[str]

    _plotted = ("totals", "net")


class Comparison(Reported):
    """Fits side by side, with the likelihood ratio tests of those that are nested.

    Attributes
    ----------
    sample
        Always in: every figure of a fit is in sample.
    fits
        Each fit's log-likelihood and criteria.
    tests
        Each likelihood ratio test, with its method and the reason for a bootstrap.
    p_value
        That of the last test; empty if no fit holds another.
    estimates
        Each fit's estimates, with their standard errors.
    html
        The report, as one page that opens offline.
    latex
        The tables, for a paper.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    """

    sample: str
    fits: pd.DataFrame
    tests: pd.DataFrame
    p_value: float
    estimates: pd.DataFrame
    html: str
    latex: str
    details: dict[str, Any]
    notes: list[str]


class LossComparison(Result):
    """The tests of some models' losses against each other.

    Attributes
    ----------
    observations
        The days on which every model has a loss.
    best
        The model with the lowest mean loss.
    model_confidence_set
        Each model's mean loss and p-value, and whether it is in the set.
    diebold_mariano
        The test of each ordered pair. A negative difference favours the model.
    latex
        The tables, for a paper.
    details
        What the command prints with --json.
    notes
        What was read, and every warning.
    """

    observations: int
    best: str
    model_confidence_set: pd.DataFrame
    diebold_mariano: pd.DataFrame
    latex: str
    details: dict[str, Any]
    notes: list[str]


class Simulation(Plotted):
    """Data drawn from a model, with the covariances that it was drawn from.

    Attributes
    ----------
    assets
        The assets' names.
    observations
        The number of rows of returns.
    units
        fraction or percent, or own for data that are no returns.
    kind
        What the data's numbers were taken for, such as prices or returns.
    frequency
        How far apart the rows are, such as daily.
    prices
        Or levels, or values, for a model of those.
    returns
        The log-returns.
    measures
        Each day's drawn variance, from a model with a measure.
    volatilities
        Those that each day was drawn with.
    covariance_matrices
        A matrix for each day.
    notes
        What was read, and every warning.
    """

    assets: list[str]
    observations: int
    units: str
    kind: str
    frequency: str
    prices: pd.DataFrame
    returns: pd.DataFrame
    measures: pd.DataFrame
    volatilities: pd.DataFrame
    covariance_matrices: pd.DataFrame
    notes: list[str]

    _plotted = ("prices", "volatilities")
