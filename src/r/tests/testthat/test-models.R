every_model <- function() {
  refusal <- tryCatch(mgarch(sample_prices(), "?"), vecgarch_input_error = conditionMessage)
  strsplit(gsub(".*choices are |;.*", "", refusal), ",? and |, ")[[1]]
}

test_that("the numbers are the command's", {
  file <- withr::local_tempfile(fileext = ".csv")
  saved <- withr::local_tempfile(fileext = ".json")
  digits <- data.frame(date = prices$date, lapply(prices[-1], sprintf, fmt = "%.17g"))
  write.csv(digits, file, row.names = FALSE)
  for (model in if (nzchar(Sys.getenv("VECGARCH_SLOW"))) every_model() else c("adcc", "bekk")) {
    first <- if (model == "garch") 1 else 2
    fit <- suppressWarnings(mgarch(prices, model, first = first, distribution = "t"))
    printed <- command(
      "fit", file, "--model", model, "--first", first, "--distribution=t", "--standard-errors",
      "--save", saved
    )
    expect_identical(fit$details, printed)
    expect_identical(as.vector(logLik(fit)), printed$log_likelihood)
    expect_identical(coef(fit), setNames(printed$estimates$estimate, printed$estimates$label))
    forecast <- suppressWarnings(predict(fit, n.ahead = 3))$details
    printed <- command("forecast", saved, file, "--horizon=3")
    forecast$notes <- printed$notes <- NULL
    expect_identical(forecast, printed)
  }
})

test_that("the usual methods agree with each other", {
  expect_equal(c(AIC(dcc), BIC(dcc)), c(dcc$aic, dcc$bic))
  expect_equal(nobs(dcc), 599)
  expect_equal(unname(fitted(dcc) + residuals(dcc)), unname(diff(log(as.matrix(prices[-1])))))
  errors <- sqrt(diag(suppressWarnings(vcov(dcc))))
  expect_equal(unname(errors), dcc$estimates[names(errors), "standard_error"])
  day <- rownames(dcc$volatilities)[300]
  expect_equal(sqrt(diag(dcc$covariance_matrices[, , day])), dcc$volatilities[day, ])
  expect_equal(logLik(filter_model(dcc)), logLik(dcc))
})

test_that("the model's value at risk is the Gaussian quantile", {
  forecast <- predict(dcc, weights = c(SIM1 = 0.6, SIM3 = 0.4), risk = "model")
  weights <- c(0.6, 0, 0.4)
  deviation <- sqrt(drop(weights %*% forecast$covariance %*% weights))
  expect_equal(forecast$value_at_risk, qnorm(0.99) * deviation)
})

test_that("a simulation follows R's seed", {
  draw <- function(seed) withr::with_seed(seed, simulate(dcc, 50))$returns
  expect_identical(draw(1), draw(1))
  expect_false(identical(draw(1), draw(2)))
  expect_equal(dim(draw(1)), c(50, 3))
})

test_that("a model file and an RDS file give the same forecast", {
  file <- withr::local_tempfile()
  save_model(dcc, file)
  expect_identical(predict(load_model(file), prices)$covariance, predict(dcc)$covariance)
  saveRDS(mgarch(prices, "dcc"), file)
  stop_engine()
  expect_identical(readRDS(file)$tests, dcc$tests)
})

test_that("results print, plot and report", {
  expect_output(print(dcc), "in sample")
  expect_output(print(summary(dcc)), "alpha")
  expect_match(readLines(report(dcc, withr::local_tempfile())), "echarts", all = FALSE)
  withr::local_pdf(NULL)
  for (result in list(dcc, describe(prices), predict(dcc), simulate(dcc, 30, seed = 1))) {
    expect_identical(plot(result), result)
  }
})

test_that("a refusal names the argument", {
  expect_error(mgarch(prices, margin = "gjr"), "'margins'", class = "vecgarch_input_error")
  expect_error(mgarch(prices, from = "soon"), "`from` must be a date")
  expect_error(mgarch(prices, "dcc", "gjr"), "needs its name")
  expect_error(dcc$volatility, "has no 'volatility'")
})

test_that("fits are compared under their names", {
  ccc <- mgarch(prices, "ccc")
  dcc <- mgarch(prices, "dcc")
  both <- compare_fits(still = ccc, moving = dcc, draws = 19)
  expect_equal(both$tests$statistic, 2 * (dcc$log_likelihood - ccc$log_likelihood))
  expect_identical(both$tests$against, "still")
  expect_output(print(compare_fits(ccc, dcc, draws = 0)), "Log-likelihood")
  expect_error(compare_fits(ccc), "two or more")
})
