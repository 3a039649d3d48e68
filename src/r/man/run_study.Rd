\name{run_study}
\alias{run_study}
\alias{price_study}
\alias{open_study}
\alias{study_table}
\alias{study_sql}
\alias{study_replication}
\title{Backtests, bootstraps and Monte Carlo studies}
\description{
\code{run_study} runs a study, or continues the one in its folder, and \code{price_study} tells what
it would take. Studies need Spark 3.5 or 4: the one that \code{SPARK_HOME} names, or that of a
\code{pyspark} on the \code{PATH}.
}
\usage{
run_study(study, data = NULL, ...,
  out = NULL, master = NULL, set = NULL, measure = NULL, assets = NULL, regressors = NULL,
  regressor_lag = NULL, regressor_aggregation = NULL, kind = NULL, units = NULL,
  from = NULL, to = NULL, date_order = NULL, decimal = NULL, delimiter = NULL,
  encoding = NULL, column = NULL, sheet = NULL, ticker_column = NULL, date_column = NULL,
  missing = NULL, frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL)
price_study(study, data = NULL, ...)
open_study(folder)
study_table(study, name)
study_sql(study, query)
study_replication(study, design, replication)
}
\arguments{
\item{study}{To run: a list of a study file's keys, with underscores or hyphens, or the path of such
a file. To read: a finished study.}
\item{data}{As for \code{\link{mgarch}}, in place of the study's own.}
\item{folder}{A result folder.}
\item{name}{One of \code{study$tables}.}
\item{design, replication}{Their numbers in the tables of a Monte Carlo study.}
\item{query}{Spark SQL on those tables.}
\item{...}{For \code{price_study}, the options of \code{run_study}.}
% declared options
\item{out}{The result folder (default: under results/).}
\item{master}{The Spark master (default: local[*]).}
\item{set}{Overrides one key of the study.}
\item{measure}{A measure of each day's variance: from the open, high and low, from intraday prices, or from a file of realised variances. A saved model's own is the default.}
\item{assets}{The assets to read, in order.}
\item{regressors}{Dated variables in the mean or the variance, such as a crisis dummy.}
\item{regressor_lag}{Takes their values from N periods earlier, so that they are known in advance (default: 0).}
\item{regressor_aggregation}{What a period takes from regressors that are finer than the returns (default: none). One of none, sum, mean, last.}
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
A \link[=vecgarch_result]{result}. Tables and answers are data frames. \code{study_replication} gives a list of
one sample's \code{returns}, the number of rows that are \code{fitted}, and the true \code{covariances}.
% declared values
\item{folder}{Where its tables are.}
\item{troubled_fits}{How many fits failed or did not converge.}
\item{tables}{The tables' names.}
\item{table_paths}{Their places, as Spark takes a path.}
\item{html}{The report, as one page that opens offline.}
\item{latex}{The tables, for a paper.}
\item{notes}{What was read, and every warning.}
}
\section{Your own functions}{
An entry of \code{models} may be a \code{function(returns, fitted)}. It estimates on the first \code{fitted}
rows, and gives an array by asset, asset and row. Each row's matrix is made from earlier rows alone.
A truth may be a \code{function(rows, dimension)} that gives returns, or a list of them and their covariances.
An entry of \code{losses} is a \code{function(covariances, returns)} that gives each row's loss.
Write \code{list(name = "faster", "function" = two_speeds, slow = 0.97)} to give one a name or arguments.
}
\examples{
design <- list(study = "backtest", models = c("dcc", "multiscale"), backtest = list(window = 750))
\donttest{if (nzchar(Sys.getenv("SPARK_HOME"))) {
  study <- run_study(design, sample_prices()[1:4], out = tempfile())
  study_sql(study, "select model, qlike from scores order by qlike")
}}
}
