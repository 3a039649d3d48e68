\name{update.vecgarch_model}
\alias{update.vecgarch_model}
\title{Move a model through new rows}
\description{Keeps the parameters, and adds the rows to the model's own. It also keeps what they hold of other assets.}
\usage{
\method{update}{vecgarch_model}(object, newdata, ...,
  proxies = NULL, save = NULL, regressors = NULL, regressor_lag = NULL,
  regressor_aggregation = NULL, measure = NULL, kind = NULL, units = NULL, from = NULL,
  to = NULL, date_order = NULL, decimal = NULL, delimiter = NULL, encoding = NULL,
  column = NULL, sheet = NULL, ticker_column = NULL, date_column = NULL, missing = NULL,
  frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL)
}
\arguments{
\item{object}{A model from \code{\link{mgarch}}, \code{\link{load_model}} or \code{update}.}
\item{newdata}{Rows that overlap with the model's, or follow them.}
\item{\dots}{Not used.}
% declared options
\item{proxies}{For assets that the model lacks, the one of its own that each is like, such as NEW=OLD. One with prices needs none.}
\item{save}{Writes the model to this file, and leaves the given one as it is.}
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
A model, which \code{predict} forecasts from without any data.
% declared values
\item{model}{The model's name.}
\item{assets}{The assets' names.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{free_parameters}{How many numbers were estimated.}
\item{params}{The estimates alone, by name.}
\item{persistence}{The rate at which the slowest shock dies away.}
\item{notes}{What was read, and every warning.}
}
\examples{
prices <- sample_prices()[1:3]
model <- update(mgarch(prices[1:1000, ], "dcc"), prices[1000:1005, ])
predict(model)$value_at_risk
}
