# Fits, and what is done with a model.

# The caller's options: its arguments after the dots, and those in them.
given <- function(...) {
  own <- names(formals(sys.function(sys.parent())))
  c(list(...), Filter(Negate(is.null), mget(own[-seq_len(match("...", own))], parent.frame())))
}

request_of <- function(operation, data, options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every option needs its name, as in margins = \"gjr\"")
  }
  list(operation = operation, data = encode_data(data), options = lapply(options, encode))
}

request_on <- function(model, operation, data, options) {
  if (!inherits(model, "vecgarch_model")) {
    refuse("`model` must come from mgarch() or load_model()")
  }
  c(request_of(operation, data, options), list(model = encode(model)))
}

form_on <- function(model, data) {
  if (is.null(data)) state(model)$form else form_of(data)
}

sample_prices <- function() {
  prices <- utils::read.csv(conf_file("simulated-prices.csv"))
  prices$date <- as.Date(prices$date)
  prices
}

mgarch <- function(data, model = NULL, ...,
                   mean = NULL, lags = NULL, mean_estimator = NULL, mean_regressors = NULL,
                   distribution = NULL, joint = NULL, half_life = NULL, margins = NULL,
                   errors = NULL, components = NULL, margin_distribution = NULL, copula = NULL,
                   measure = NULL, correlation_regressors = NULL, variance_regressors = NULL,
                   correlation_speed = NULL, lookback = NULL, order = NULL, ma_lags = NULL,
                   out = NULL, save = NULL, pairs = NULL, long_only = NULL, standard_errors = NULL,
                   diagnostics = NULL, starts = NULL, scheme = NULL, set = NULL, threads = NULL,
                   seed = NULL, regressors = NULL, regressor_lag = NULL,
                   regressor_aggregation = NULL, assets = NULL, first = NULL, kind = NULL,
                   units = NULL, from = NULL, to = NULL, date_order = NULL, decimal = NULL,
                   delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL,
                   ticker_column = NULL, date_column = NULL, missing = NULL, frequency = NULL,
                   zone = NULL, gaps = NULL, jumps = NULL, jars = NULL) {
  request <- request_of("fit", data, given(model = model, ...))
  new_result(request, c("fit", "model", "paths"), form_of(data))
}

describe <- function(data, ...,
                     assets = NULL, first = NULL, kind = NULL, units = NULL, from = NULL, to = NULL,
                     date_order = NULL, decimal = NULL, delimiter = NULL, encoding = NULL,
                     column = NULL, sheet = NULL, ticker_column = NULL, date_column = NULL,
                     missing = NULL, frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL,
                     jars = NULL) {
  new_result(request_of("describe", data, given(...)), "description", form_of(data))
}

compare_fits <- function(...,
                         names = NULL, draws = NULL, starts = NULL, seed = NULL, jars = NULL) {
  arguments <- given(...)
  is_fit <- vapply(arguments, inherits, NA, "vecgarch_model")
  options <- arguments[!is_fit]
  headings <- names(arguments)[is_fit]
  if (length(headings) > 0 && all(nzchar(headings))) {
    options$names <- headings
  }
  models <- unname(lapply(arguments[is_fit], encode))
  new_result(c(request_of("compare", NULL, options), list(models = models)), "comparison")
}

compare_losses <- function(losses, ...,
                           confidence = NULL, resamples = NULL, seed = NULL) {
  request <- request_of("compare-losses", NULL, given(...))
  new_result(c(request, list(losses = encode_data(losses))), "losses")
}

connectedness <- function(x, newdata = NULL, ...,
                          of = NULL, model = NULL, lags = NULL, horizon = NULL, form = NULL,
                          window = NULL, step = NULL, draws = NULL, starts = NULL, seed = NULL,
                          out = NULL, assets = NULL, first = NULL, regressors = NULL,
                          regressor_lag = NULL, regressor_aggregation = NULL, measure = NULL,
                          kind = NULL, units = NULL, from = NULL, to = NULL, date_order = NULL,
                          decimal = NULL, delimiter = NULL, encoding = NULL, column = NULL,
                          sheet = NULL, ticker_column = NULL, date_column = NULL, missing = NULL,
                          frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL) {
  if (inherits(x, "vecgarch_model")) {
    request <- request_on(x, "connectedness", newdata, given(...))
    return(new_result(request, "connectedness", form_on(x, newdata)))
  }
  if (!is.null(newdata)) {
    refuse("`newdata` goes with a model; give the data as `x`, and every option its name")
  }
  new_result(request_of("connectedness", x, given(...)), "connectedness", form_of(x))
}

predict.vecgarch_model <- function(object, newdata = NULL, ...,
                                   horizon = NULL, assets = NULL, weights = NULL, positions = NULL,
                                   groups = NULL, proxies = NULL, stress = NULL, scenarios = NULL,
                                   replay = NULL, index = NULL, level = NULL, risk = NULL,
                                   paths = NULL, out = NULL, seed = NULL, long_only = NULL,
                                   regressors = NULL, regressor_lag = NULL,
                                   regressor_aggregation = NULL, measure = NULL, kind = NULL,
                                   units = NULL, from = NULL, to = NULL, date_order = NULL,
                                   decimal = NULL, delimiter = NULL, encoding = NULL, column = NULL,
                                   sheet = NULL, ticker_column = NULL, date_column = NULL,
                                   missing = NULL, frequency = NULL, zone = NULL, gaps = NULL,
                                   jumps = NULL, jars = NULL) {
  options <- given(...)
  names(options)[names(options) == "n.ahead"] <- "horizon"
  new_result(request_on(object, "forecast", newdata, options), "forecast")
}

update.vecgarch_model <- function(object, newdata, ...,
                                  proxies = NULL, save = NULL, regressors = NULL,
                                  regressor_lag = NULL, regressor_aggregation = NULL,
                                  measure = NULL, kind = NULL, units = NULL, from = NULL, to = NULL,
                                  date_order = NULL, decimal = NULL, delimiter = NULL,
                                  encoding = NULL, column = NULL, sheet = NULL,
                                  ticker_column = NULL, date_column = NULL, missing = NULL,
                                  frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL,
                                  jars = NULL) {
  moved <- new_result(request_on(object, "update", newdata, given(...)), "model")
  # Its ticket holds it whole, so a chain of updates does not grow.
  own <- state(moved)
  own$request <- list(operation = "load", path = "", ticket = own$request$ticket)
  moved
}

roll_forecast <- function(data, model = NULL, ...,
                          window = NULL, refit = NULL, expanding = NULL, horizon = NULL,
                          step = NULL, weights = NULL, positions = NULL, level = NULL, risk = NULL,
                          paths = NULL, out = NULL, mean = NULL, lags = NULL, mean_estimator = NULL,
                          mean_regressors = NULL, distribution = NULL, joint = NULL,
                          half_life = NULL, margins = NULL, errors = NULL, components = NULL,
                          margin_distribution = NULL, copula = NULL, measure = NULL,
                          correlation_regressors = NULL, variance_regressors = NULL,
                          correlation_speed = NULL, lookback = NULL, order = NULL, ma_lags = NULL,
                          seed = NULL, regressors = NULL, regressor_lag = NULL,
                          regressor_aggregation = NULL, assets = NULL, first = NULL, kind = NULL,
                          units = NULL, from = NULL, to = NULL, date_order = NULL, decimal = NULL,
                          delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL,
                          ticker_column = NULL, date_column = NULL, missing = NULL,
                          frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL) {
  new_result(request_of("roll", data, given(model = model, ...)), "rolling", form_of(data))
}

filter_model <- function(model, data = NULL, ...,
                         pairs = NULL, long_only = NULL, regressors = NULL, regressor_lag = NULL,
                         regressor_aggregation = NULL, measure = NULL, kind = NULL, units = NULL,
                         from = NULL, to = NULL, date_order = NULL, decimal = NULL,
                         delimiter = NULL, encoding = NULL, column = NULL, sheet = NULL,
                         ticker_column = NULL, date_column = NULL, missing = NULL, frequency = NULL,
                         zone = NULL, gaps = NULL, jumps = NULL, jars = NULL) {
  request <- request_on(model, "filter", data, given(...))
  new_result(request, c("filtered", "paths"), form_on(model, data))
}

simulate.vecgarch_model <- function(object, nsim = 1, seed = NULL, ...,
                                    start = NULL, measures = NULL, regressors = NULL,
                                    regressor_lag = NULL, regressor_aggregation = NULL,
                                    jars = NULL) {
  if (is.null(seed)) {
    seed <- sample.int(.Machine$integer.max, 1)
  }
  request <- request_on(object, "simulate", NULL, given(observations = nsim, seed = seed, ...))
  new_result(request, "simulation", state(object)$form)
}

save_model <- function(model, path) {
  ask(c(request_on(model, "save", NULL, list()), path = place(path)))
  invisible(path)
}

load_model <- function(path, ...) {
  new_result(c(request_of("load", NULL, list(...)), path = place(path)), "model")
}

write_fit <- function(fit, folder) {
  if (!inherits(fit, "vecgarch_fit")) {
    refuse("`fit` must come from mgarch()")
  }
  request <- state(fit)$request
  request$options$out <- place(folder)
  request$options$save <- NULL
  ask(request)
  invisible(folder)
}

coef.vecgarch_model <- function(object, ...) {
  object$params
}

vcov.vecgarch_fit <- function(object, ...) {
  # As for lm, a coefficient without a standard error has NA.
  names <- names(object$params)
  known <- object$estimates_covariance
  places <- match(names, rownames(known))
  matrix(known[places, places], length(names), dimnames = list(names, names))
}

logLik.vecgarch_paths <- function(object, ...) {
  structure(
    object$log_likelihood,
    df = object$free_parameters, nobs = object$observations, class = "logLik"
  )
}

nobs.vecgarch_paths <- function(object, ...) {
  object$observations
}

fitted.vecgarch_paths <- function(object, ...) {
  object$means
}

residuals.vecgarch_paths <- function(object, standardize = standardise, standardise = FALSE, ...) {
  if (...length() > 0) {
    refuse("residuals() takes only `standardize`, or `standardise`")
  }
  if (standardize) object$residuals else object$shocks
}
