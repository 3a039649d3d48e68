test_that("an updated model forecasts as from the whole history", {
  prices <- sample_prices()[1:600, 1:5]
  fit <- mgarch(prices[1:590, 1:4], "ccc")
  model <- update(update(fit, prices[1:595, ]), prices[595:600, ])
  book <- c(SIM1 = 1e6, SIM4 = -4e5)
  expect_equal(
    predict(model, positions = book)$value_at_risk,
    predict(fit, prices, positions = book)$value_at_risk
  )
})

test_that("a forecast takes levels, scenarios and groups as R writes them", {
  today <- predict(
    mgarch(sample_prices()[1:600, 1:4], "ccc"),
    positions = c(SIM1 = 1e6, SIM2 = -4e5), groups = c(SIM1 = "banks", SIM2 = "oil"),
    level = c(0.99, 0.975), scenarios = list(crash = c(SIM1 = -0.2), rally = c(SIM2 = 0.05)),
    replay = list(week = as.Date(c("2005-01-10", "2005-01-14")))
  )
  expect_equal(today$levels$level, c(0.99, 0.975))
  expect_equal(sum(today$groups$value_at_risk), today$value_at_risk)
  expect_equal(rownames(today$scenarios), c("crash", "rally", "week"))
})

test_that("a rolled forecast is that of the rows before it", {
  prices <- sample_prices()[1:400, 1:3]
  rolled <- roll_forecast(prices, "ccc", window = 300, refit = 1000)
  last <- predict(mgarch(prices[1:301, ], "ccc"), prices[1:399, ])
  expect_equal(as.numeric(tail(rolled$volatilities, 1)), as.numeric(last$volatilities))
  expect_equal(nrow(rolled$risk), 99)
})
