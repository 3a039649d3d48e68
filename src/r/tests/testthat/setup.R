prices <- sample_prices()[1:600, 1:4]
dcc <- mgarch(prices, "dcc")

# The command and the manual are only in a checkout.
checkout <- function(...) {
  root <- Sys.getenv("VECGARCH_CHECKOUT")
  testthat::skip_if(!nzchar(root), "VECGARCH_CHECKOUT names no checkout; src/r/check sets it")
  file.path(root, ...)
}

# What the command prints as JSON.
command <- function(...) {
  launcher <- checkout("submit", "vecgarch")
  printed <- processx::run(launcher, c(..., "--json"), error_on_status = FALSE)
  jsonlite::parse_json(printed$stdout, simplifyVector = TRUE)
}
