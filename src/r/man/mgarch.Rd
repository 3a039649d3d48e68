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
\description{Fits a model by maximum likelihood. Every figure of the result is in sample.}
\usage{
mgarch(data, model = NULL, ...,
  mean = NULL, lags = NULL, mean_estimator = NULL, mean_regressors = NULL,
  distribution = NULL, joint = NULL, half_life = NULL, margins = NULL, errors = NULL,
  components = NULL, margin_distribution = NULL, copula = NULL, measure = NULL,
  correlation_regressors = NULL, variance_regressors = NULL, correlation_speed = NULL,
  lookback = NULL, order = NULL, ma_lags = NULL, out = NULL, save = NULL, pairs = NULL,
  long_only = NULL, standard_errors = NULL, diagnostics = NULL, starts = NULL,
  scheme = NULL, set = NULL, threads = NULL, seed = NULL, regressors = NULL,
  regressor_lag = NULL, regressor_aggregation = NULL, assets = NULL, first = NULL,
  kind = NULL, units = NULL, from = NULL, to = NULL, date_order = NULL, decimal = NULL,
  delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL, ticker_column = NULL,
  date_column = NULL, missing = NULL, frequency = NULL, zone = NULL, gaps = NULL,
  jumps = NULL, jars = NULL)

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
\item{model}{Such as \code{"dcc"}, \code{"multiscale"} or \code{"bekk"}. The default is \code{"vec"}.}
\item{object}{A fit.}
\item{standardize, standardise}{Whether to give the standardised residuals in place of the shocks.}
\item{...}{A plug-in's options.}
% declared options
\item{mean}{The mean: ar takes each asset's own lags, var all assets', and arma also its own shocks (default: zero). One of zero, constant, ar, var, arma.}
\item{lags}{How many lags of the returns, or none, or bic to choose (default: 1). For the means ar, var, arma.}
\item{mean_estimator}{How the mean is fitted. auto takes least squares above 50 assets or 2,000 coefficients (default: auto). For the means constant, ar, var, arma. One of auto, likelihood, least-squares.}
\item{mean_regressors}{The columns of \code{regressors} that enter the mean, or none (default: all that nothing else takes).}
\item{distribution}{The shocks (default: normal). One of normal, t, skew-t.}
\item{joint}{Fits all parameters together, where a correlation model takes steps.}
\item{half_life}{The rows after which a return has half its weight. 0 takes RiskMetrics' decay of 0.94 (default: 0.0). For the model ewma.}
\item{margins}{Each asset's or factor's variance (default: garch). For the models garch, ogarch, gogarch, ica, ccc, dcc, adcc, dcc-nl. One of garch, gjr, egarch, aparch.}
\item{errors}{Which standard errors to work out. auto takes only the margins' above 50 assets (default: auto). For the models garch, ogarch, gogarch, ica, ccc, dcc, adcc, dcc-nl. One of auto, all, margins.}
\item{components}{The matrix whose principal components are the factors, or are rotated into them (default: correlation). For the models ogarch, gogarch, ica. One of correlation, covariance.}
\item{margin_distribution}{Each asset's own shocks, in the first step (default: normal). For the models ccc, dcc, adcc, dcc-nl. One of normal, t, skew-t.}
\item{copula}{Keeps each asset's own distribution, and joins them by this copula. Margins other than normal or t always have one (default: none). For the models ccc, dcc, adcc, dcc-nl. One of none, gaussian, t.}
\item{measure}{A measure of each day's variance: from the open, high and low, from intraday prices, or from a file of realised variances (default: none). For the models ccc, dcc, adcc, dcc-nl, multiscale.}
\item{correlation_regressors}{The columns of \code{regressors} that shift the correlations' target. For the models ccc, dcc, adcc.}
\item{variance_regressors}{The columns of \code{regressors} that enter each variance, or a BEKK's constant. For the models scalar-bekk, diagonal-bekk, bekk, asymmetric-scalar-bekk, asymmetric-diagonal-bekk, asymmetric-bekk, garch, gjr, aparch.}
\item{correlation_speed}{The prior on how fast correlations move. auto takes fast only where the data ask for it (default: auto). For the model multiscale. One of auto, slow, fast.}
\item{lookback}{The rows in the rolling window (default: 252). For the model ledoit-wolf.}
\item{order}{The lags of the shock (ARCH), then of the variance (GARCH) (default: 1,1). For the margins garch, gjr, aparch.}
\item{ma_lags}{How many lags of the shocks (default: 1). For the mean arma.}
\item{out}{Writes report.html with the plots, model.json, the estimates and tests as CSV and LaTeX, and each path as CSV.}
\item{save}{Writes the model to a file.}
\item{pairs}{The assets whose pairs are given (default: all of up to 50, else the first 10).}
\item{long_only}{Minimum-variance weights without short sales.}
\item{standard_errors}{Adds standard errors, t-statistics and p-values. \code{out} and the packages have them anyway.}
\item{diagnostics}{Adds impulse responses, and in JSON the standardised residuals.}
\item{starts}{For vec and the full BEKKs. auto, the default, nearly always finds the best optimum. interior is one start, and all the widest search. A list may also hold random-K or MODEL.json, and for vec ogarch, gogarch, ica, dcc, ewma, mu-X, ewma-mu-X and the like.}
\item{scheme}{For vec: the variant of its optimiser (default: path). One of path, paper, paper-no-bfgs.}
\item{set}{Sets a constant of the VEC estimator, as in a study.}
\item{threads}{How many cores the fit may use, with the same digits. 0 is all (default: 0).}
\item{seed}{The seed of whatever is random (default: 1).}
\item{regressors}{Dated variables in the mean or the variance, such as a crisis dummy.}
\item{regressor_lag}{Takes their values from N periods earlier, so that they are known in advance (default: 0).}
\item{regressor_aggregation}{What a period takes from regressors that are finer than the returns (default: none). One of none, sum, mean, last.}
\item{assets}{The assets to read, in order.}
\item{first}{Reads the first N assets.}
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
A \link[=vecgarch_result]{result}. A path is \code{xts} or \code{zoo} if the data is, and else a matrix. \code{vcov} has \code{NA} for a coefficient without a standard error.
% declared values
\item{model}{The model's name.}
\item{free_parameters}{How many numbers were estimated.}
\item{params}{The estimates alone, by name.}
\item{observations}{The number of rows of returns.}
\item{frequency}{How far apart the rows are, such as daily.}
\item{units}{fraction or percent, or own for data that are no returns.}
\item{kind}{What the data's numbers were taken for, such as prices or returns.}
\item{assets}{The assets' names.}
\item{sample}{Always in: every figure of a fit is in sample.}
\item{converged}{Whether the search reached a maximum.}
\item{message}{What you should know of the fit; often empty.}
\item{log_likelihood}{The sum over the days.}
\item{aic}{Akaike's criterion. A model with a prior has none.}
\item{bic}{Schwarz's criterion. A model with a prior has none.}
\item{persistence}{The rate at which the slowest shock dies away.}
\item{estimates}{The estimates, with their standard errors, t-statistics and p-values.}
\item{estimates_covariance}{The sandwich covariance of the estimates that have a standard error.}
\item{tests}{The tests of spillover, asymmetry, constant correlation and the residuals.}
\item{returns}{The log-returns, a row for each day.}
\item{means}{Each day's expected returns.}
\item{shocks}{The returns less their means.}
\item{residuals}{The standardised shocks.}
\item{volatilities}{Each day's volatilities, from the days before it.}
\item{correlations}{A column A:B for each pair.}
\item{covariances}{The same, with the variances A:A.}
\item{hedge_ratios}{For A:B, the units of B to sell against one of A.}
\item{weights}{Each day's minimum-variance portfolio.}
\item{pair_weights}{For A:B, the weight of A in the pair's long-only portfolio of lowest variance.}
\item{covariance_matrices}{A matrix for each day.}
\item{correlation_matrices}{A matrix for each day.}
\item{hedges}{Each hedge's mean ratio and its effectiveness.}
\item{html}{The report, as one page that opens offline.}
\item{latex}{The tables, for a paper.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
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
