# Studies: comparisons, backtests, bootstraps and Monte Carlo experiments.

study_request <- function(study, data, options) {
  study <- if (is.list(study)) encode(study) else place(study)
  c(request_of("run", data, options), list(study = study))
}

run_study <- function(study, data = NULL, ...) {
  new_result(study_request(study, data, list(...)), "study")
}

price_study <- function(study, data = NULL, ...) {
  as_text(ask(study_request(study, data, list(dry_run = TRUE, ...)))$values$summary)
}

open_study <- function(folder) {
  new_result(list(operation = "open", folder = place(folder)), "study")
}

query_study <- function(study, ...) {
  decode(ask(list(operation = "sql", folder = study$folder, ...))$values$table)
}

study_table <- function(study, name) {
  query_study(study, table = name)
}

study_sql <- function(study, query) {
  query_study(study, query = query)
}
