\name{describe}
\alias{describe}
\title{Describe returns}
\description{Moments and correlations, with ADF, Jarque-Bera, Ljung-Box and ARCH-LM tests.}
\usage{
describe(data, ...,
  assets = NULL, first = NULL, kind = NULL, units = NULL, from = NULL, to = NULL,
  date_order = NULL, decimal = NULL, delimiter = NULL, encoding = NULL, column = NULL,
  sheet = NULL, ticker_column = NULL, date_column = NULL, missing = NULL,
  frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL)
}
\arguments{
\item{data}{As for \code{\link{mgarch}}.}
\item{...}{Nothing: an option that is not known is refused.}
% declared options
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
\item{statistics}{A row for each asset, with its moments, its tests and its correlations.}
\item{correlations}{The correlations of the returns.}
\item{returns}{The log-returns that were read.}
\item{latex}{The tables, for a paper.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
}
\examples{
describe(sample_prices())$statistics[1:6]
}
