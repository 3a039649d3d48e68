\name{sample_prices}
\alias{sample_prices}
\alias{conf_file}
\title{Shipped data and studies}
\description{Five years of prices of eight simulated assets, and the shipped study files.}
\usage{
sample_prices()
conf_file(name)
}
\arguments{\item{name}{Such as \code{"backtest.conf"}.}}
\value{A data frame whose first column is the date; a path.}
\examples{
head(sample_prices())
readLines(conf_file("backtest.conf"))
}
