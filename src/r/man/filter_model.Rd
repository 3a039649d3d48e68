\name{filter_model}
\alias{filter_model}
\title{Run data through a model}
\description{Gives a model's paths on any data, without a new fit. Rows that follow the fit's go on from its state.}
\usage{
filter_model(model, data = NULL, ...,
  pairs = NULL, long_only = NULL, regressors = NULL, regressor_lag = NULL,
  regressor_aggregation = NULL, measure = NULL, kind = NULL, units = NULL, from = NULL,
  to = NULL, date_order = NULL, decimal = NULL, delimiter = NULL, encoding = NULL,
  column = NULL, sheet = NULL, ticker_column = NULL, date_column = NULL, missing = NULL,
  frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL)
}
\arguments{
\item{model}{From \code{\link{mgarch}} or \code{\link{load_model}}.}
\item{data}{Data with the model's assets, which are matched by name. By default it is the fit's own.}
\item{...}{Nothing: an option that is not known is refused.}
% declared options
\item{pairs}{The assets whose pairs are given (default: all of up to 50, else the first 10).}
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
A \link[=vecgarch_result]{result}. A path is \code{xts} or \code{zoo} if the data is, and else a matrix.
% declared values
\item{assets}{The assets' names.}
\item{observations}{The number of rows of returns.}
\item{frequency}{How far apart the rows are, such as daily.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{kind}{What the data's numbers were taken for, such as prices or returns.}
\item{model}{The model's name.}
\item{log_likelihood}{The sum over the rows.}
\item{sample}{in, out, in and out, or unknown without dates.}
\item{free_parameters}{How many numbers were estimated.}
\item{scores}{Each day's log-likelihood, and whether it is in or out of sample.}
\item{returns}{The log-returns, a row for each day.}
\item{means}{Each day's expected returns.}
\item{shocks}{The returns less their means.}
\item{residuals}{The standardised shocks.}
\item{volatilities}{Each day's volatilities, from the days before it.}
\item{correlations}{A column A:B for each pair.}
\item{covariances}{The same, with the variances A:A.}
\item{hedge_ratios}{For A:B, the units of B to sell against one of A.}
\item{weights}{Each day's minimum-variance portfolio.}
\item{pair_weights}{For A:B, the weight of A in the pair's long-only portfolio of lowest variance.}
\item{covariance_matrices}{A matrix for each day.}
\item{correlation_matrices}{A matrix for each day.}
\item{hedges}{Each hedge's mean ratio and its effectiveness.}
\item{notes}{What was read, and every warning.}
}
\examples{
prices <- sample_prices()[1:3]
fit <- mgarch(prices[1:1000, ], "dcc")
tail(filter_model(fit, prices)$scores)
}
