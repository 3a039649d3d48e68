\name{vecgarch_result}
\alias{vecgarch_result}
\alias{summary.vecgarch_result}
\alias{plot.vecgarch_result}
\alias{plot.vecgarch_study}
\alias{report}
\title{Results}
\description{
\code{names} lists a result's values, and \code{$} reads one. Tests, standard errors and paths are
worked out when they are first read. A result survives \code{saveRDS}.

Notes on the data or the fit are warnings of class \code{vecgarch_warning}, with a \code{code}. A refusal is an error of
class \code{vecgarch_input_error}, and any other failure a \code{vecgarch_engine_error}. Long work
shows a progress bar unless the option \code{vecgarch.progress} is false.
}
\usage{
\method{summary}{vecgarch_result}(object, ...)
\method{plot}{vecgarch_result}(x, which = NULL, ...)
\method{plot}{vecgarch_study}(x, which = NULL, ...)
report(x, path = "report.html")
}
\arguments{
\item{object, x}{A result. Fits, forecasts and studies have a report.}
\item{which}{The names of the paths to draw, a panel for each. For a study, words from its charts' titles; the default is the first four.}
\item{path}{Where to write the HTML report, which opens offline.}
\item{...}{For \code{plot}, graphical parameters.}
}
\value{\code{summary} gives the text that the command prints, and \code{report} its path. A study's \code{plot} gives the points of all its charts.}
\examples{
fit <- mgarch(sample_prices()[1:3], "dcc")
names(fit)
plot(fit, c("volatilities", "hedge_ratios"))
report(fit, tempfile(fileext = ".html"))
}
