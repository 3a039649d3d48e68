test_that("ranges and a frame of them give one fit", {
  close <- as.matrix(prices[-1])
  wicks <- exp(0.004 + 0.003 * sin(seq_along(close)))
  bars <- data.frame(
    date = prices$date, ticker = rep(colnames(close), each = nrow(close)),
    high = c(close) * wicks, low = c(close) / wicks, close = c(close)
  )
  parkinson <- matrix(log(wicks)^2 / log(2), nrow(close), dimnames = dimnames(close))
  ranged <- mgarch(bars, "multiscale", measure = "range")
  given <- mgarch(prices, "multiscale", measure = data.frame(date = prices$date, 10 * parkinson))
  expect_equal(given$log_likelihood, ranged$log_likelihood)
  expect_equal(predict(given)$covariance, predict(ranged)$covariance, tolerance = 1e-5)
})

test_that("connectedness comes from data or from a model", {
  shares <- connectedness(prices, window = 200, step = 50)
  expect_equal(shares$table["to others", "from others"], shares$total)
  expect_equal(tail(rownames(shares$totals), 1), format(tail(prices$date, 1)))
  daily <- connectedness(dcc)
  expect_equal(rownames(daily$net), rownames(dcc$volatilities))
  expect_equal(mean(daily$totals), daily$total)
})
