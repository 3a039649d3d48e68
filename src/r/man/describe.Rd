\name{describe}
\alias{describe}
\title{Describe returns}
\description{Moments and correlations, with ADF, Jarque-Bera, Ljung-Box and ARCH-LM tests.}
\usage{describe(data, ...)}
\arguments{
\item{data}{As for \code{\link{mgarch}}.}
\item{...}{How to read it, such as \code{kind}, \code{gaps} or \code{frequency}.}
}
\value{A \link[=vecgarch_result]{result} with \code{statistics}, \code{correlations}, \code{returns} and \code{latex}.}
\examples{
describe(sample_prices())$statistics[1:6]
}
