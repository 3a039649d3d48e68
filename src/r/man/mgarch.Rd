\name{mgarch}
\alias{mgarch}
\alias{vecgarch}
\alias{vecgarch-package}
\alias{coef.vecgarch_model}
\alias{vcov.vecgarch_fit}
\alias{logLik.vecgarch_paths}
\alias{nobs.vecgarch_paths}
\alias{fitted.vecgarch_paths}
\alias{residuals.vecgarch_paths}
\title{Fit a multivariate GARCH model}
\description{
Fits a model by maximum likelihood. Every figure of the result is in sample.
}
\usage{
mgarch(data, model = NULL, ...)

\method{coef}{vecgarch_model}(object, ...)
\method{vcov}{vecgarch_fit}(object, ...)
\method{logLik}{vecgarch_paths}(object, ...)
\method{nobs}{vecgarch_paths}(object, ...)
\method{fitted}{vecgarch_paths}(object, ...)
\method{residuals}{vecgarch_paths}(object, standardize = standardise, standardise = FALSE, ...)
}
\arguments{
\item{data}{A matrix, data frame, \code{ts}, \code{zoo} or \code{xts}, or the path of a CSV, Excel
or Parquet file. Positive numbers are prices, and numbers of both signs are log-returns, unless
\code{kind} says otherwise. \code{NA} is a gap.}
\item{model}{Such as \code{"dcc"}, \code{"multiscale"}, \code{"bekk"} or \code{"gogarch"}; by
default \code{"vec"}. A name that is not known gets the whole list.}
\item{...}{For \code{mgarch}, any flag of the command \code{vecgarch fit}, with underscores for
hyphens: \code{margins}, \code{distribution}, \code{mean}, \code{lags}, \code{gaps}, \code{kind},
\code{assets}, \code{from}, \code{to}, \code{regressors}, \code{starts} and others.
\code{measure} is \code{"range"} for data with highs and lows, \code{"realised"}, or a frame of variances.}
\item{object}{A fit.}
\item{standardize, standardise}{Whether to give the standardised residuals in place of the shocks.}
}
\value{
A \link[=vecgarch_result]{result} with
\item{log_likelihood, aic, bic, converged, message}{how the fit ended.}
\item{kind, units, assets, observations, notes}{what was read.}
\item{params, estimates, estimates_covariance}{the estimates alone; with their standard errors,
t-statistics and p-values; and the sandwich covariance of those that have one.}
\item{tests, hedges}{tests of spillover, asymmetry, constant correlation and the residuals; each
hedge's effectiveness.}
\item{returns, means, shocks, residuals, volatilities, weights}{a row for each day, and a column for
each asset. They are \code{xts} or \code{zoo} if the data is, and else matrices with the data's dates or row names.}
\item{correlations, covariances, hedge_ratios, pair_weights}{the same, with a column \code{A:B} for each pair.}
\item{covariance_matrices, correlation_matrices}{arrays by asset, asset and day.}
\item{details}{all that the command prints as JSON.}
\code{vcov} has a row for each coefficient, and \code{NA} for one without a standard error.
}
\seealso{\code{\link{predict.vecgarch_model}}, \code{\link{save_model}}, \code{\link{run_study}}}
\examples{
prices <- sample_prices()[1:4]
fit <- mgarch(prices, "dcc", margins = "gjr", distribution = "t")
summary(fit)
coef(fit)
AIC(fit)
tail(fit$correlations)
}
