\name{connectedness}
\alias{connectedness}
\title{Diebold and Yilmaz's connectedness}
\description{Who sends shocks to whom: from a VAR, also over a rolling window, or day by day from a fitted model.}
\usage{
connectedness(x, newdata = NULL, ...,
  of = NULL, model = NULL, lags = NULL, horizon = NULL, form = NULL, window = NULL,
  step = NULL, draws = NULL, starts = NULL, seed = NULL, out = NULL, assets = NULL,
  first = NULL, regressors = NULL, regressor_lag = NULL, regressor_aggregation = NULL,
  measure = NULL, kind = NULL, units = NULL, from = NULL, to = NULL, date_order = NULL,
  decimal = NULL, delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL,
  ticker_column = NULL, date_column = NULL, missing = NULL, frequency = NULL, zone = NULL,
  gaps = NULL, jumps = NULL, jars = NULL)
}
\arguments{
\item{x}{Data, as for \code{\link{mgarch}}, or a model.}
\item{newdata}{For a model: other data than the fit's own.}
\item{...}{Nothing: an option that is not known is refused.}
% declared options
\item{of}{What is connected. Log variances are those of \code{measure}, which is range unless it is given (default: returns). One of returns, log-variances.}
\item{model}{A saved VEC, BEKK or DCC, whose volatility impulse responses take the VAR's place.}
\item{lags}{The VAR's lags (default: 4).}
\item{horizon}{The forecast's steps (default: 10).}
\item{form}{The decomposition. cholesky depends on the assets' order (default: generalised). One of generalised, cholesky.}
\item{window}{Also fits the VAR to each N rows in turn.}
\item{step}{Takes one window, or one of a model's days, in every N (default: 1).}
\item{draws}{Refits N samples with the fit's spillover and N without, for 90\% bands and a test of direction. 199 is usual.}
\item{starts}{The starts of each refit, which should be those of the fit (default: the family's own).}
\item{seed}{The seed of whatever is random (default: 1).}
\item{out}{Writes report.html with the charts, the tables as CSV and LaTeX, and path.csv.}
\item{assets}{The assets to read, in order.}
\item{first}{Reads the first N assets.}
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
A \link[=vecgarch_result]{result}. Shares are in per cent.
% declared values
\item{assets}{The assets' names.}
\item{observations}{The number of rows of returns.}
\item{frequency}{How far apart the rows are, such as daily.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{kind}{What the data's numbers were taken for, such as prices or returns.}
\item{total}{The mean share that comes from other assets, in per cent.}
\item{sample}{in, out, in and out, or unknown without dates.}
\item{table}{The shares in per cent. A row receives, and a column sends.}
\item{pairwise}{What the column sends the row, less what it gets from it.}
\item{totals}{With a window or a model: the total on each date.}
\item{to_others}{What each asset sends on each date.}
\item{from_others}{What each asset receives on each date.}
\item{net}{What each asset sends, less what it receives.}
\item{net_pairwise}{For A:B, what A sends B, less what it gets from B.}
\item{p_value}{With draws: of the hypothesis that nothing spills over, against any direction.}
\item{bands}{With draws: each figure's 90\% band, and what the same estimator shows with no spillover. A:B is what A sends B.}
\item{total_bands}{With draws: the same for the total on each date.}
\item{html}{The report, as one page that opens offline.}
\item{latex}{The tables, for a paper.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
}
\examples{
shares <- connectedness(sample_prices()[1:4], window = 200, step = 20)
shares$table
plot(shares)
}
