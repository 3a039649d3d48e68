\name{predict.vecgarch_model}
\alias{predict.vecgarch_model}
\title{Forecast covariances and risk}
\description{Forecasts the days after some data. Rows that follow the fit's go on from its state.}
\usage{
\method{predict}{vecgarch_model}(object, newdata = NULL, ...,
  horizon = NULL, assets = NULL, weights = NULL, positions = NULL, groups = NULL,
  proxies = NULL, stress = NULL, scenarios = NULL, replay = NULL, index = NULL,
  level = NULL, risk = NULL, paths = NULL, out = NULL, seed = NULL, long_only = NULL,
  regressors = NULL, regressor_lag = NULL, regressor_aggregation = NULL, measure = NULL,
  kind = NULL, units = NULL, from = NULL, to = NULL, date_order = NULL, decimal = NULL,
  delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL, ticker_column = NULL,
  date_column = NULL, missing = NULL, frequency = NULL, zone = NULL, gaps = NULL,
  jumps = NULL, jars = NULL)
}
\arguments{
\item{object}{From \code{\link{mgarch}} or \code{\link{load_model}}.}
\item{newdata}{Data with the model's assets, which are matched by name. By default it is the fit's own.}
\item{...}{\code{n.ahead}, which means \code{horizon}.}
% declared options
\item{horizon}{How many days, or other periods of the data (default: 1).}
\item{assets}{The assets to forecast (default: all that are alive on the last day).}
\item{weights}{The portfolio: A=0.6,B=0.4, numbers in the model's order, or minimum-variance (default: equal).}
\item{positions}{Names and amounts of money, negative if short. Gives the risk in money, and each position's contribution.}
\item{groups}{The positions' groups: a column of their file, or A=banks,B=oil (default: a column such as sector or desk).}
\item{proxies}{For assets that the model lacks, the one of its own that each is like, such as NEW=OLD. One with prices needs none.}
\item{stress}{Moves of some assets over the horizon, such as A=-10\%,B=5\%. Gives the others' expected moves, and the loss.}
\item{scenarios}{Named scenarios, as rows of a name, an asset and its move.}
\item{replay}{Past periods of the data as scenarios, such as lehman=2008-09-15..2008-10-10.}
\item{index}{Gives each other asset's marginal expected shortfall and CoVaR against this one.}
\item{level}{The level of value at risk and expected shortfall, or several. The first is the main one (default: 0.99).}
\item{risk}{Whose tails value at risk takes: the model's, or those of the portfolio's own history. auto takes the history from 250 returns on (default: auto). One of model, historical, auto.}
\item{paths}{The simulated paths beyond one step (default: 1000 to 200000, by their cost).}
\item{out}{Writes report.html, forecast.json, and each table and the simulated profits as CSV.}
\item{seed}{The seed of whatever is random (default: 1).}
\item{long_only}{Minimum-variance weights without short sales.}
\item{regressors}{Dated variables in the mean or the variance, such as a crisis dummy.}
\item{regressor_lag}{Takes their values from N periods earlier, so that they are known in advance (default: 0).}
\item{regressor_aggregation}{What a period takes from regressors that are finer than the returns (default: none). One of none, sum, mean, last.}
\item{measure}{A measure of each day's variance: from the open, high and low, from intraday prices, or from a file of realised variances. A saved model's own is the default.}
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
A \link[=vecgarch_result]{result}. A figure in the singular is of the whole horizon. One in the plural has a row for each step.
% declared values
\item{observations}{The number of rows of returns.}
\item{frequency}{How far apart the rows are, such as daily.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{kind}{What the data's numbers were taken for, such as prices or returns.}
\item{model}{The model's name.}
\item{assets}{The assets that are forecast.}
\item{sample}{out, or in if the model was fitted to later data, or unknown without dates.}
\item{origin}{The last date of the data.}
\item{horizon}{The number of steps.}
\item{means}{Each step's expected returns.}
\item{volatilities}{Each step's volatilities.}
\item{covariance_matrices}{A matrix for each step.}
\item{correlation_matrices}{A matrix for each step.}
\item{mean}{The expected returns, summed over the horizon.}
\item{covariance}{The covariance of the returns summed over the horizon.}
\item{level}{The level of the value at risk.}
\item{volatility}{The portfolio's, over the horizon.}
\item{value_at_risk}{A loss over the horizon, in the returns' units, or with positions in money.}
\item{expected_shortfall}{The mean loss beyond the value at risk.}
\item{weights}{The portfolio's weights.}
\item{risk}{The portfolio's risk on each step, with the standard errors of its losses.}
\item{levels}{The value at risk and expected shortfall at each level. With positions, also their change since the row before.}
\item{profits}{Each simulated path's profit over the horizon, in the units of the value at risk.}
\item{book}{With positions or stress: each asset's contribution, and the total.}
\item{scenarios}{With scenarios: the loss in each.}
\item{scenario_moves}{With scenarios: every asset's move in each, as a simple return.}
\item{minimum_variance_weights}{For the first step.}
\item{distress}{With an index: each asset's beta, marginal expected shortfall and CoVaR.}
\item{html}{The report, as one page that opens offline.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
\item{groups}{With positions: each group's contribution to the first step's risk.}
\item{breaches}{With positions: the last 250 rows' value at risk and profit.}
}
\examples{
prices <- sample_prices()[1:3]
fit <- mgarch(prices[1:1000, ], "dcc")
predict(fit, prices, horizon = 10, weights = c(SIM1 = 0.6, SIM2 = 0.4))$value_at_risk
}
