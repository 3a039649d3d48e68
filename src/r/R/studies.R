# Studies: comparisons, backtests, bootstraps and Monte Carlo experiments.

study_request <- function(study, data, options) {
  rscript <- file.path(R.home("bin"), "Rscript")
  study <- if (is.list(study)) encode(with_entries(study)) else place(study)
  c(request_of("run", data, options), list(study = study, interpreter = rscript))
}

run_study <- function(study, data = NULL, ...,
                      out = NULL, master = NULL, set = NULL, measure = NULL, assets = NULL,
                      regressors = NULL, regressor_lag = NULL, regressor_aggregation = NULL,
                      kind = NULL, units = NULL, from = NULL, to = NULL, date_order = NULL,
                      decimal = NULL, delimiter = NULL, encoding = NULL, column = NULL,
                      sheet = NULL, ticker_column = NULL, date_column = NULL, missing = NULL,
                      frequency = NULL, zone = NULL, gaps = NULL, jumps = NULL, jars = NULL) {
  new_result(study_request(study, data, given(...)), "study")
}

price_study <- function(study, data = NULL, ...) {
  as_text(ask(study_request(study, data, list(dry_run = TRUE, ...)))$values$summary)
}

open_study <- function(folder) {
  new_result(list(operation = "open", folder = place(folder)), "study")
}

query_study <- function(study, operation, ...) {
  decode(ask(list(operation = operation, folder = study$folder, ...))$values$table)
}

study_table <- function(study, name) {
  query_study(study, "table", table = name)
}

study_sql <- function(study, query) {
  query_study(study, "sql", query = query)
}

study_replication <- function(study, design, replication) {
  request <- state(study)$request
  request$operation <- if (is.null(request$study)) "stored-replication" else "replication"
  request$folder <- study$folder
  request$ticket <- NULL
  wanted <- list(design = design, replication = replication)
  request$options <- c(request$options, lapply(wanted, encode))
  values <- lapply(ask(request)$values, decode)
  lapply(values[c("returns", "fitted", "covariances")], unname)
}
