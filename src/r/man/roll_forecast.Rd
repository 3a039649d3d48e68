\name{roll_forecast}
\alias{roll_forecast}
\title{Forecast out of sample, with refits}
\description{Gives dated covariances and risk. They are a backtest's, without Spark. A row dated t is of the period that begins with t's return.}
\usage{
roll_forecast(data, model = NULL, ...,
  window = NULL, refit = NULL, expanding = NULL, horizon = NULL, step = NULL,
  weights = NULL, positions = NULL, level = NULL, risk = NULL, paths = NULL, out = NULL,
  mean = NULL, lags = NULL, mean_estimator = NULL, mean_regressors = NULL,
  distribution = NULL, joint = NULL, half_life = NULL, margins = NULL, errors = NULL,
  components = NULL, margin_distribution = NULL, copula = NULL, measure = NULL,
  correlation_regressors = NULL, variance_regressors = NULL, correlation_speed = NULL,
  lookback = NULL, order = NULL, ma_lags = NULL, seed = NULL, regressors = NULL,
  regressor_lag = NULL, regressor_aggregation = NULL, assets = NULL, first = NULL,
  kind = NULL, units = NULL, from = NULL, to = NULL, date_order = NULL, decimal = NULL,
  delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL, ticker_column = NULL,
  date_column = NULL, missing = NULL, frequency = NULL, zone = NULL, gaps = NULL,
  jumps = NULL, jars = NULL)
}
\arguments{
\item{data}{Prices or returns, as \code{\link{mgarch}} takes them.}
\item{model}{Such as \code{"dcc"} or \code{"ewma"}. The default is \code{"multiscale"}.}
\item{\dots}{A plug-in's options.}
% declared options
\item{window}{The rows that each fit sees (default: 1258, or half of fewer).}
\item{refit}{The rows between fits (default: 250).}
\item{expanding}{Each window keeps the first row.}
\item{horizon}{The rows that each forecast sums, from its date on (default: 1).}
\item{step}{Forecasts from one row in every N (default: 1).}
\item{weights}{The portfolio, such as A=0.6,B=0.4 (default: equal).}
\item{positions}{Names and amounts of money, with dates if the book changes. Gives the risk in money.}
\item{level}{The level of value at risk and expected shortfall (default: 0.99).}
\item{risk}{Whose tails value at risk takes: the model's, or those of the portfolio's own history. auto takes the history from 250 returns on (default: auto). One of model, historical, auto.}
\item{paths}{The simulated paths of each forecast that has no formula (default: 5000).}
\item{out}{Writes report.html, and the risk, volatilities and covariances as CSV.}
\item{mean}{The mean: ar takes each asset's own lags, var all assets', and arma also its own shocks (default: zero). One of zero, constant, ar, var, arma.}
\item{lags}{How many lags of the returns, or none, or bic to choose (default: 1). For the means ar, var, arma.}
\item{mean_estimator}{How the mean is fitted. auto takes least squares above 50 assets or 2,000 coefficients (default: auto). For the means constant, ar, var, arma. One of auto, likelihood, least-squares.}
\item{mean_regressors}{The columns of \code{regressors} that enter the mean, or none (default: all that nothing else takes).}
\item{distribution}{The shocks (default: normal). One of normal, t, skew-t.}
\item{joint}{Fits all parameters together, where a correlation model takes steps.}
\item{half_life}{The rows after which a return has half its weight. 0 takes RiskMetrics' decay of 0.94 (default: 0.0). For the model ewma.}
\item{margins}{Each asset's or factor's variance (default: garch). For the models garch, ogarch, gogarch, ica, ccc, dcc, adcc, dcc-nl. One of garch, gjr, egarch, aparch.}
\item{errors}{Which standard errors to work out. auto takes only the margins' above 50 assets (default: auto). For the models garch, ogarch, gogarch, ica, ccc, dcc, adcc, dcc-nl. One of auto, all, margins.}
\item{components}{The matrix whose principal components are the factors, or are rotated into them (default: correlation). For the models ogarch, gogarch, ica. One of correlation, covariance.}
\item{margin_distribution}{Each asset's own shocks, in the first step (default: normal). For the models ccc, dcc, adcc, dcc-nl. One of normal, t, skew-t.}
\item{copula}{Keeps each asset's own distribution, and joins them by this copula. Margins other than normal or t always have one (default: none). For the models ccc, dcc, adcc, dcc-nl. One of none, gaussian, t.}
\item{measure}{A measure of each day's variance: from the open, high and low, from intraday prices, or from a file of realised variances (default: none). For the models ccc, dcc, adcc, dcc-nl, multiscale.}
\item{correlation_regressors}{The columns of \code{regressors} that shift the correlations' target. For the models ccc, dcc, adcc.}
\item{variance_regressors}{The columns of \code{regressors} that enter each variance, or a BEKK's constant. For the models scalar-bekk, diagonal-bekk, bekk, asymmetric-scalar-bekk, asymmetric-diagonal-bekk, asymmetric-bekk, garch, gjr, aparch.}
\item{correlation_speed}{The prior on how fast correlations move. auto takes fast only where the data ask for it (default: auto). For the model multiscale. One of auto, slow, fast.}
\item{lookback}{The rows in the rolling window (default: 252). For the model ledoit-wolf.}
\item{order}{The lags of the shock (ARCH), then of the variance (GARCH) (default: 1,1). For the margins garch, gjr, aparch.}
\item{ma_lags}{How many lags of the shocks (default: 1). For the mean arma.}
\item{seed}{The seed of whatever is random (default: 1).}
\item{regressors}{Dated variables in the mean or the variance, such as a crisis dummy.}
\item{regressor_lag}{Takes their values from N periods earlier, so that they are known in advance (default: 0).}
\item{regressor_aggregation}{What a period takes from regressors that are finer than the returns (default: none). One of none, sum, mean, last.}
\item{assets}{The assets to read, in order.}
\item{first}{Reads the first N assets.}
\item{kind}{What the numbers are. returns are log-returns, and simple-returns are converted. levels, such as yields, give their differences. values are taken as they stand (default: prices). One of prices, returns, simple-returns, levels, values.}
\item{units}{What a return of 1 means (default: auto). One of auto, fraction, percent.}
\item{from}{The first date to read, such as 2005-01-01.}
\item{to}{The last date to read.}
\item{date_order}{How to read a date such as 01/02/03 (default: auto). One of auto, dmy, mdy, ymd.}
\item{decimal}{The decimal mark (default: auto). One of auto, point, comma.}
\item{delimiter}{What separates the fields (default: auto). One of auto, comma, semicolon, tab, pipe, space.}
\item{encoding}{The text's encoding, such as windows-1250 (default: auto).}
\item{column}{The column of values in a long table or a ticker's file.}
\item{sheet}{The sheet of a workbook.}
\item{ticker_column}{The column that names the assets of a long table.}
\item{date_column}{The column of dates. none takes the rows as they stand, oldest first.}
\item{missing}{More codes that mean a gap, such as 0 or n/d.}
\item{frequency}{Takes each period's close from finer data (default: auto). One of auto, daily, weekly, monthly, quarterly, yearly.}
\item{zone}{The clock to read UTC or Unix times on, such as Europe/Berlin.}
\item{gaps}{drop reads the dates that all assets share, and keep reads every date. auto keeps them where an asset enters late or ends early, or where a fifth would be lost (default: auto). One of auto, drop, keep.}
\item{jumps}{What a vast move of a price amid ordinary days is. auto refuses it (default: auto). One of auto, real, splits.}
\item{jars}{Plug-ins that add models, margins or distributions, and their libraries.}
}
\value{
A \link[=vecgarch_result]{result}.
% declared values
\item{assets}{The assets' names.}
\item{observations}{The number of rows of returns.}
\item{frequency}{How far apart the rows are, such as daily.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{kind}{What the data's numbers were taken for, such as prices or returns.}
\item{model}{The model's name.}
\item{sample}{Always out: each row is made from the rows before it.}
\item{horizon}{The rows that each forecast sums.}
\item{level}{The level of the value at risk.}
\item{breach_rate}{The share of the forecasts whose value at risk was breached.}
\item{risk}{Each date's volatility, value at risk and expected shortfall, with what was then earned.}
\item{means}{The expected returns, summed over the horizon.}
\item{volatilities}{Of the returns summed over the horizon.}
\item{covariances}{Of those sums, with a column A:B for each pair.}
\item{covariance_matrices}{The same, as a matrix for each date.}
\item{html}{The report, as one page that opens offline.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
}
\examples{
rolled <- roll_forecast(sample_prices()[1:3], "ewma", window = 1000)
tail(rolled$risk)
}
