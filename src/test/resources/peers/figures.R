# Prints fGarch's figures for ArmaTest. Its argument is the folder of the shared data.
folder <- commandArgs(TRUE)[1]
prices <- utils::read.csv(file.path(folder, "stocks8-2000-2019.csv"))
series <- c(
  list(DEM = utils::read.csv(file.path(folder, "dem2gbp-returns.csv"))[[1]]),
  lapply(prices[c("AA", "AEP")], function(price) 100 * diff(log(price)))
)
for (name in names(series)) {
  for (order in list(c(1, 1), c(1, 2), c(2, 1))) {
    form <- stats::as.formula(sprintf("~ arma(%d, %d) + garch(1, 1)", order[1], order[2]))
    fit <- fGarch::garchFit(form, data = series[[name]], trace = FALSE)
    estimates <- paste(signif(fit@fit$coef, 6), collapse = " ")
    cat(sprintf("%s, %d, %d, %.3f, %s\n", name, order[1], order[2], -fit@fit$llh, estimates))
  }
}
