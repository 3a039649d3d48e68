test_that("a study's tables are data frames, and answer SQL", {
  skip_if(is.null(spark_home()), "there is no Spark")
  design <- list(
    study = "backtest",
    models = list("ewma", list(name = "gjr's", model = "dcc", margins = "gjr")),
    backtest = list(window = 400, refit = 100)
  )
  folder <- withr::local_tempdir()
  expect_output(print(price_study(design, prices)), "core-")
  study <- run_study(design, prices, out = folder)
  losses <- study_table(open_study(folder), "losses")
  means <- study_sql(study, "select model, avg(qlike) as qlike from losses group by 1 order by 1")
  expect_equal(means, aggregate(qlike ~ model, losses, mean))
  expect_identical(study_sql(study, "select max(date) d from forecasts")$d, max(prices$date))
  expect_error(study_table(study, "score"), "did you mean 'scores'")

  withr::local_pdf(NULL)
  points <- plot(study)
  expect_true("gjr's" %in% points$line)
  expect_silent(plot(study, unique(points$chart)))
  expect_error(plot(study, "nothing like it"), "the study has: ")
})

test_that("folders and models of earlier formats open", {
  fixtures <- checkout("src", "test", "resources")
  for (format in 1:3) {
    stored <- open_study(file.path(fixtures, paste0("format-", format)))
    expect_equal(unique(study_table(stored, "fits")$status), "converged")
  }
  for (file in list.files(file.path(fixtures, "models"), full.names = TRUE)) {
    expect_gt(predict(load_model(file), newdata = prices)$value_at_risk, 0)
  }
})
