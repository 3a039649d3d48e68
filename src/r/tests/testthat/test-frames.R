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

test_that("a young asset's gaps are kept, or dropped with a warning", {
  young <- prices
  young[1:100, "SIM3"] <- NA
  expect_warning(fit <- mgarch(young, "dcc", gaps = "drop"), "Dropped", class = "vecgarch_warning")
  expect_equal(nobs(fit), 499)
  kept <- mgarch(young, "dcc")
  expect_equal(sum(is.na(kept$returns)), 100)
})

test_that("names stay text", {
  odd <- c("7203", "a,b=c", "--json \u00fc")
  fit <- mgarch(setNames(prices, c("date", odd)), "ewma")
  expect_identical(fit$assets, odd)
  expect_equal(unname(predict(fit, weights = c("a,b=c" = 1))$weights), c(0, 1, 0))
})

test_that("a data frame's matrix column holds several assets", {
  expect_identical(describe(data.frame(date = prices$date, m = I(numbers)))$returns, dcc$returns)
})

test_that("a ts that only counts its rows has no years", {
  changes <- diff(log(ts(numbers)))
  for (series in list(changes, window(changes, start = 101), ts(changes, start = 1001))) {
    read <- describe(series)
    expect_identical(read$frequency, "unknown")
    expect_identical(rownames(read$returns), as.character(time(series)))
  }
})

test_that("a series keeps its own index", {
  days <- as.POSIXct(format(prices$date), tz = "Asia/Tokyo")
  indices <- list(
    zoo::as.yearmon(1960 + (0:599) / 12), days + 16 * 3600, structure(days, tzone = "UTC"),
    as.integer(format(prices$date, "%Y%m%d")), 11:610
  )
  for (index in indices) {
    path <- suppressWarnings(describe(zoo::zoo(numbers, index)))$returns
    expect_identical(zoo::index(path), index[-1])
  }
})

test_that("weights may be a column", {
  weights <- c(SIM3 = 0.2, SIM2 = 0.3, SIM1 = 0.5)
  for (form in list(as.matrix(weights), data.frame(weights))) {
    expect_identical(predict(dcc, weights = form)$weights, predict(dcc, weights = weights)$weights)
  }
})

test_that("residuals take either spelling, and vcov has a row for each coefficient", {
  expect_identical(residuals(dcc, standardise = TRUE), dcc$residuals)
  expect_identical(residuals(dcc, standardize = TRUE), dcc$residuals)
  expect_error(residuals(dcc, type = "pearson"), class = "vecgarch_input_error")
  expect_identical(rownames(vcov(dcc)), names(coef(dcc)))
})
