\name{run_study}
\alias{run_study}
\alias{price_study}
\alias{open_study}
\alias{study_table}
\alias{study_sql}
\title{Backtests, bootstraps and Monte Carlo studies}
\description{
\code{run_study} runs a study, or continues the one in its folder, and \code{price_study} tells what
it would take. Studies need Spark 3.5 or 4: the one that \code{SPARK_HOME} names, or that of a
\code{pyspark} on the \code{PATH}.
}
\usage{
run_study(study, data = NULL, ...)
price_study(study, data = NULL, ...)
open_study(folder)
study_table(study, name)
study_sql(study, query)
}
\arguments{
\item{study}{To run: a list of a study file's keys, with underscores or hyphens, or the path of such
a file. To read: a finished study.}
\item{data}{As for \code{\link{mgarch}}, in place of the study's own.}
\item{...}{The flags of the command \code{run}, such as \code{out}, \code{set} and \code{master}.}
\item{folder}{A result folder.}
\item{name}{One of \code{study$tables}.}
\item{query}{Spark SQL on those tables.}
}
\value{
A \link[=vecgarch_result]{result} with \code{folder}, \code{tables}, \code{troubled_fits} and
\code{latex}. Tables and answers are data frames.
}
\examples{
design <- list(study = "backtest", models = c("dcc", "multiscale"), backtest = list(window = 750))
\donttest{if (nzchar(Sys.getenv("SPARK_HOME"))) {
  study <- run_study(design, sample_prices()[1:4], out = tempfile())
  study_sql(study, "select model, qlike from scores order by qlike")
}}
}
