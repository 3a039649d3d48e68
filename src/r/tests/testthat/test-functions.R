ewma_of_mine <- function(returns, fitted, decay = 0.94) {
  today <- crossprod(returns[seq_len(fitted), , drop = FALSE]) / fitted
  path <- array(0, c(dim(today), nrow(returns)))
  for (t in seq_len(nrow(returns))) {
    path[, , t] <- today
    today <- decay * today + (1 - decay) * tcrossprod(returns[t, ])
  }
  list(path, c(decay = decay))
}

tracking <- function(covariances, returns) {
  abs(sqrt(apply(covariances, 3, mean)) - abs(rowMeans(returns)))
}

noise <- function(rows, dimension) matrix(rnorm(rows * dimension), rows)

simulation <- function(models, truth = noise) {
  truth <- if (is.function(truth)) list(name = "noise", "function" = truth) else truth
  plan <- list(truth = truth, observations = 100, fresh_days = 40, replications = 3)
  list(study = "monte-carlo", models = models, monte_carlo = plan)
}

test_that("EWMA as a function has the built-in scores in each kind of study", {
  skip_if(is.null(spark_home()), "there is no Spark")
  models <- list("ewma", mine = ewma_of_mine)
  designs <- list(
    list(study = "comparison", models = models, portfolios = 50),
    list(study = "backtest", models = models, portfolios = 50, backtest = list(window = 400)),
    simulation(models, "ccc")
  )
  for (design in designs) {
    study <- run_study(c(design, losses = tracking), sample_prices()[1:600, 1:4], out = tempfile())
    scores <- study_table(study, "scores")
    columns <- c("log_likelihood", "qlike", "portfolio_variance", "proxy_mse", "tracking")
    own <- function(model) unname(as.matrix(scores[scores$model == model, columns]))
    expect_false(anyNA(own("mine")))
    expect_equal(own("mine"), own("ewma"), tolerance = 1e-9)
  }
})

test_that("a faulty function is refused with its own calls", {
  skip_if(is.null(spark_home()), "there is no Spark")
  refusal <- function(own, words) {
    expect_error(run_study(simulation(list(mine = own)), out = tempfile()), words)
  }
  refusal(function(returns, fitted) ewma_of_mine(returns, nrow(returns)), "looks ahead")
  refusal(function(returns, fitted) chol(-diag(2)), "not positive.*in chol")
})

test_that("a truth is swept and drawn again, and a changed global value is noticed", {
  skip_if(is.null(spark_home()), "there is no Spark")
  assign("usual_size", 2, globalenv())
  withr::defer(rm("usual_size", envir = globalenv()))
  scaled <- function(rows, dimension, decay) {
    print("noise")
    returns <- matrix(rnorm(rows * dimension, sd = usual_size), rows) # nolint: object_usage_linter.
    list(returns, array(diag(c(4, 4)), c(2, 2, rows)))
  }
  environment(scaled) <- globalenv()
  truth <- list("function" = scaled, name = "scaled", sweep = list(decay = c(0.9, 0.94)))
  design <- simulation(list(mine = ewma_of_mine), truth)
  study <- run_study(design, out = tempfile())
  expect_equal(study_table(study, "parameter_summary")$bias, c(0.04, 0))
  again <- study_replication(study, 2, 3)
  expect_equal(again$covariances[, , 140], diag(c(4, 4)))
  path <- ewma_of_mine(again$returns, again$fitted)[[1]]
  proxy <- mean((sqrt(t(apply(path, 3, diag))) - abs(again$returns))[1:100, ]^2)
  query <- "select proxy_mse from scores where design = 2 and replication = 3 and sample = 'in'"
  expect_equal(study_sql(study, query)$proxy_mse, proxy)
  expect_equal(run_study(design, out = study$folder)$tables, study$tables)
  assign("usual_size", 3, globalenv())
  expect_error(run_study(design, out = study$folder), "the truth scaled has changed")
})

test_that("a frame of losses gets both tests", {
  losses <- withr::with_seed(1, data.frame(good = rexp(300), bad = rexp(300) + 0.5))
  tests <- compare_losses(losses)
  expect_equal(tests$model_confidence_set$in_set, c(TRUE, FALSE))
  expect_equal(tests$diebold_mariano$mean_difference[1], mean(losses$good - losses$bad))
})
