\name{simulate.vecgarch_model}
\alias{simulate.vecgarch_model}
\title{Draw returns from a model}
\description{Draws the returns after the fit's.}
\usage{
\method{simulate}{vecgarch_model}(object, nsim = 1, seed = NULL, ...,
  start = NULL, measures = NULL, regressors = NULL, regressor_lag = NULL,
  regressor_aggregation = NULL, jars = NULL)
}
\arguments{
\item{object}{From \code{\link{mgarch}} or \code{\link{load_model}}.}
\item{nsim}{How many returns.}
\item{seed}{By default it is drawn from R's generator, so \code{set.seed} holds.}
\item{...}{Nothing: an option that is not known is refused.}
% declared options
\item{start}{From the state after the model's sample, or from its usual covariance. A model file without its sample takes long-run (default: today). One of today, long-run.}
\item{measures}{For a model with a measure: prints the variances that were drawn with those prices, in their place.}
\item{regressors}{Dated variables in the mean or the variance, such as a crisis dummy.}
\item{regressor_lag}{Takes their values from N periods earlier, so that they are known in advance (default: 0).}
\item{regressor_aggregation}{What a period takes from regressors that are finer than the returns (default: none). One of none, sum, mean, last.}
\item{jars}{Plug-ins that add models, margins or distributions, and their libraries.}
}
\value{
A \link[=vecgarch_result]{result}. 
% declared values
\item{assets}{The assets' names.}
\item{observations}{The number of rows of returns.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{kind}{What the data's numbers were taken for, such as prices or returns.}
\item{frequency}{How far apart the rows are, such as daily.}
\item{prices}{Or levels, or values, for a model of those.}
\item{returns}{The log-returns.}
\item{measures}{Each day's drawn variance, from a model with a measure.}
\item{volatilities}{Those that each day was drawn with.}
\item{covariance_matrices}{A matrix for each day.}
\item{notes}{What was read, and every warning.}
}
\examples{
prices <- sample_prices()[1:3]
fit <- mgarch(prices[1:1000, ], "dcc")
head(simulate(fit, 500, seed = 1)$returns)
}
