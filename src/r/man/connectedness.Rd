\name{connectedness}
\alias{connectedness}
\title{Diebold and Yilmaz's connectedness}
\description{Who sends shocks to whom: from a VAR of returns or of log variances, also over a rolling
window, or day by day from the volatility impulse responses of a fitted VEC, BEKK or DCC.}
\usage{connectedness(x, newdata = NULL, ...)}
\arguments{
\item{x}{Data, as for \code{\link{mgarch}}, or a model.}
\item{newdata}{For a model: other data than the fit's own.}
\item{...}{\code{horizon}, \code{form} (\code{"generalised"} or \code{"cholesky"}) and \code{step}. For data
also \code{of} (\code{"returns"} or \code{"log-variances"}), \code{measure}, \code{lags}, \code{window}, and how to read it.}
}
\value{A \link[=vecgarch_result]{result} with \code{total}, \code{table}, \code{pairwise} and \code{latex}, in per cent.
A window or a model adds the paths \code{totals}, \code{to_others}, \code{from_others}, \code{net} and \code{net_pairwise}.}
\examples{
shares <- connectedness(sample_prices()[1:4], window = 200, step = 20)
shares$table
plot(shares)
}
