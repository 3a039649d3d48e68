likelihood <- function() {
  mgarch(sample_prices()[1:600, 1:4], "dcc")$log_likelihood
}

signal_soon <- function(name, id, seconds) {
  processx::process$new("sh", c("-c", sprintf("sleep %s; kill -%s %d", seconds, name, id)))
}

long_fit <- function() {
  suppressWarnings(mgarch(sample_prices(), "vec", starts = paste0("random-", 1:60)))
}

test_that("an interrupt stops a fit that shows its progress", {
  skip_on_os("windows")
  working <- engine()$java
  sender <- signal_soon("INT", Sys.getpid(), 4)
  bar <- capture.output(outcome <- tryCatch(long_fit(), interrupt = class), type = "message")
  expect_true("interrupt" %in% outcome)
  expect_match(bar, "|", fixed = TRUE, all = FALSE)
  expect_false(working$is_alive())
  expect_identical(likelihood(), dcc$log_likelihood)
})

test_that("a dead engine is started again", {
  skip_on_os("windows")
  sender <- signal_soon("KILL", engine()$java$get_pid(), 1)
  expect_error(long_fit(), "the next call starts another", class = "vecgarch_engine_error")
  expect_identical(likelihood(), dcc$log_likelihood)
})

test_that("a fork leaves its parent's engine alone", {
  skip_on_os("windows")
  before <- engine()$java$get_pid()
  forked <- parallel::mclapply(1:2, function(k) likelihood(), mc.cores = 2)
  expect_identical(unlist(forked), rep(likelihood(), 2))
  expect_identical(engine()$java$get_pid(), before)
})

test_that("a missing or old Java says what to install", {
  skip_on_os("windows")
  home <- withr::local_tempdir()
  withr::local_envvar(JAVA_HOME = home)
  expect_error(likelihood(), "found none in JAVA_HOME.*Install Java 17")
  java <- file.path(home, "bin", "java")
  dir.create(dirname(java))
  writeLines(c("#!/bin/sh", "echo Error; echo 'version \"1.8.0\"' >&2; exit 1"), java)
  Sys.chmod(java)
  expect_error(likelihood(), "is Java 8.*Install Java 17")
})

test_that("the user's own collector is taken", {
  withr::local_envvar(JAVA_TOOL_OPTIONS = "-XX:+UseG1GC")
  expect_identical(likelihood(), dcc$log_likelihood)
})

test_that("forks leave no zombies", {
  skip_on_os(c("windows", "mac"))
  program <- paste(
    "prices <- vecgarch::sample_prices()[1:2]",
    "fit <- function(k) vecgarch::mgarch(prices, 'ewma')$log_likelihood",
    "invisible(c(fit(0), parallel::mclapply(1:2, fit, mc.cores = 2)))",
    "Sys.sleep(1)",
    "cat(vapply(ps::ps_children(ps::ps_handle()), ps::ps_status, ''))",
    sep = "; "
  )
  states <- processx::run(file.path(R.home("bin"), "Rscript"), c("-e", program))$stdout
  expect_match(states, "^(sleeping|running)$")
})
