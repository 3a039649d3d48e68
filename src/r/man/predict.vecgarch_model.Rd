\name{predict.vecgarch_model}
\alias{predict.vecgarch_model}
\alias{filter_model}
\alias{simulate.vecgarch_model}
\title{Forecast, filter and simulate}
\description{
\code{predict} forecasts the days after some data. \code{filter_model} gives a model's paths on any
data. Both go on from the fit's last state, if the rows follow the fit's. \code{simulate} draws the
returns after the fit's, or with \code{start = "long-run"} from the model's usual covariance.
}
\usage{
\method{predict}{vecgarch_model}(object, newdata = NULL, ...)

filter_model(model, data = NULL, ...)

\method{simulate}{vecgarch_model}(object, nsim = 1, seed = NULL, ...)
}
\arguments{
\item{object, model}{From \code{\link{mgarch}} or \code{\link{load_model}}.}
\item{newdata, data}{Data with the model's assets, which are matched by name; by default the fit's own.}
\item{nsim}{How many returns.}
\item{seed}{By default it is drawn from R's generator, so \code{set.seed} holds.}
\item{...}{The flags of the commands \code{forecast} and \code{simulate}, such as \code{horizon} (or
\code{n.ahead}), \code{weights}, \code{positions}, \code{stress}, \code{level} and \code{risk}.}
}
\value{
A \link[=vecgarch_result]{result}. A forecast has \code{mean}, \code{covariance}, \code{volatility},
\code{value_at_risk} and \code{expected_shortfall} over the whole horizon; \code{means},
\code{volatilities}, \code{covariance_matrices}, \code{correlation_matrices} and \code{risk} for each
step; \code{minimum_variance_weights} for the first; and with \code{positions} or \code{stress} the
table \code{book}.

A filtered model has a fit's paths, and \code{scores}: each day's log-likelihood, and whether it is in
or out of sample. A simulation has \code{prices}, \code{returns}, \code{volatilities} and
\code{covariance_matrices}.
}
\examples{
prices <- sample_prices()[1:3]
fit <- mgarch(prices[1:1000, ], "dcc")
predict(fit, prices, horizon = 10, weights = c(SIM1 = 0.6, SIM2 = 0.4))$value_at_risk
tail(filter_model(fit, prices)$scores)
head(simulate(fit, 500, seed = 1)$returns)
}
