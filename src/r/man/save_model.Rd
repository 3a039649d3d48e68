\name{save_model}
\alias{save_model}
\alias{load_model}
\alias{write_fit}
\title{Model files}
\description{
A model file opens in R, in Python, with the command, and in every later release. It holds the returns that it was fitted to, from which its state and its tails follow.
\code{write_fit} writes a folder with the model, its report, its paths as CSV and its estimates as LaTeX.
}
\usage{
save_model(model, path)
load_model(path, ...)
write_fit(fit, folder)
}
\arguments{
\item{model, fit}{From \code{\link{mgarch}}.}
\item{path, folder}{Where to write or read. Nothing but an earlier model or fit is replaced.}
\item{...}{\code{jars}, for a model that needs a plug-in.}
}
\value{\code{load_model} gives a model for \code{coef}, \code{predict}, \code{simulate} and \code{filter_model}.}
\examples{
prices <- sample_prices()[1:3]
path <- save_model(mgarch(prices, "dcc"), tempfile(fileext = ".json"))
predict(load_model(path), prices)$covariance
}
