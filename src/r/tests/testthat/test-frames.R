numbers <- as.matrix(prices[-1])

test_that("every form gives the same returns", {
  forms <- list(
    `rownames<-`(numbers, format(prices$date)),
    data.frame(numbers, row.names = prices$date),
    data.frame(date = prices$date, ticker = rep(colnames(numbers), each = 600), close = c(numbers))
  )
  for (form in forms) {
    expect_identical(describe(form)$returns, dcc$returns)
  }
})

test_that("a series gives paths of its own class", {
  for (series in list(zoo::zoo(numbers, prices$date), xts::xts(numbers, prices$date))) {
    path <- mgarch(series, "dcc")$volatilities
    expect_identical(class(path), class(series))
    expect_identical(format(zoo::index(path)), format(prices$date[-1]))
    expect_identical(as.vector(path), as.vector(dcc$volatilities))
  }
})

test_that("times keep their zone through a change of clocks", {
  for (step in c("hour", "DSTday")) {
    times <- seq(as.POSIXct("2021-10-20", tz = "Europe/Berlin"), by = step, length.out = 600)
    path <- suppressWarnings(describe(xts::xts(numbers, times)))$returns
    expect_equal(as.numeric(zoo::index(path)), as.numeric(times[-1]))
  }
})

test_that("signs tell returns from prices", {
  fit <- suppressWarnings(mgarch(unname(dcc$returns), "dcc"))
  expect_identical(c(fit$kind, dcc$kind), c("returns", "prices"))
  expect_identical(fit$log_likelihood, dcc$log_likelihood)
})

test_that("gaps are dropped with a warning, or kept", {
  young <- prices
  young[1:100, "SIM3"] <- NA
  expect_warning(fit <- mgarch(young, "dcc"), 'gaps = "keep"', class = "vecgarch_warning")
  expect_equal(nobs(fit), 499)
  kept <- suppressWarnings(mgarch(young, "dcc", gaps = "keep"))
  expect_equal(sum(is.na(kept$returns)), 100)
})

test_that("names stay text", {
  odd <- c("7203", "a,b=c", "--json \u00fc")
  fit <- mgarch(setNames(prices, c("date", odd)), "ewma")
  expect_identical(fit$assets, odd)
  expect_equal(unname(predict(fit, weights = c("a,b=c" = 1))$weights), c(0, 1, 0))
})
