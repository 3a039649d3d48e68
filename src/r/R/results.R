# Results. The engine names their values, and works out the costly ones when they are first read.

# A result holds its request and its values, and nothing of the engine, so saveRDS keeps it.
new_result <- function(request, class, form = NULL) {
  answer <- ask(request)
  own <- new.env(parent = emptyenv())
  own$request <- c(request, ticket = answer$ticket)
  own$form <- form
  own$parts <- unlist(answer$parts)
  own$values <- c(lapply(answer$values, decode), list(notes = as.character(unlist(answer$notes))))
  structure(list(own), class = c(paste0("vecgarch_", class), "vecgarch_result"))
}

state <- function(result) {
  .subset2(result, 1)
}

names.vecgarch_result <- function(x) {
  c(names(state(x)$values), setdiff(state(x)$parts, names(state(x)$values)))
}

.DollarNames.vecgarch_result <- function(x, pattern = "") { # nolint: object_name_linter.
  grep(pattern, names(x), value = TRUE)
}

`[[.vecgarch_result` <- function(x, i, ...) {
  own <- state(x)
  if (!is.character(i)) {
    return(own)
  }
  if (!i %in% names(x)) {
    refuse(sprintf("this result has no '%s'; it has %s", i, toString(names(x))))
  }
  if (!i %in% names(own$values)) {
    own$values[[i]] <- decode(ask(c(own$request, part = i))$value, own$form)
  }
  own$values[[i]]
}

`$.vecgarch_result` <- function(x, name) {
  x[[name]]
}

as_text <- function(text) {
  structure(text, class = "vecgarch_text")
}

print.vecgarch_text <- function(x, ...) {
  cat(x)
  invisible(x)
}

summary.vecgarch_result <- function(object, ...) {
  as_text(object$summary)
}

# A fit's summary waits for its tests and standard errors, so a fit prints only what it has.
print.vecgarch_result <- function(x, ...) {
  if (!inherits(x, "vecgarch_fit")) {
    print(summary(x))
    return(invisible(x))
  }
  cat(sprintf(
    "A %s model of %d asset(s), fitted to %d observations from %s.\n",
    x$model, length(x$assets), x$observations, x$kind
  ))
  cat(sprintf("Log-likelihood: %.3f, in sample.\n", x$log_likelihood))
  if (nzchar(x$message)) cat("Warning: ", x$message, ".\n", sep = "")
  invisible(x)
}

report <- function(x, path = "report.html") {
  writeBin(charToRaw(x$html), path)
  invisible(path)
}

plotted <- list(
  vecgarch_paths = c("volatilities", "correlations"),
  vecgarch_forecast = "volatilities",
  vecgarch_simulation = c("prices", "volatilities"),
  vecgarch_connectedness = c("totals", "net"),
  vecgarch_description = "returns"
)

plot.vecgarch_result <- function(x, which = NULL, ...) {
  which <- c(which, if (is.null(which)) unlist(plotted[class(x)], use.names = FALSE))
  paths <- lapply(stats::setNames(nm = which), function(name) x[[name]])
  paths <- Filter(function(path) NCOL(path) > 0, paths)
  if (length(paths) == 0) {
    refuse("this result has no paths to plot")
  }
  before <- graphics::par(mfrow = c(length(paths), 1), mar = c(2.5, 4, 2.5, 1))
  on.exit(graphics::par(before))
  sample <- setdiff(state(x)$values[["sample"]], "unknown")
  for (name in names(paths)) {
    title <- c(gsub("_", " ", name), sprintf("%s sample", sub("out", "out of", sample)))
    plot_path(paths[[name]], toString(title), ...)
  }
  invisible(x)
}

plot_path <- function(path, title, ...) {
  times <- if (inherits(path, "zoo")) {
    zoo::index(path)
  } else if (all(grepl("^[0-9]+$", rownames(path)))) {
    as.integer(rownames(path))
  } else {
    as.POSIXct(rownames(path), tz = "UTC")
  }
  numbers <- matrix(path, nrow(path))
  colours <- grDevices::hcl.colors(ncol(numbers), "Dark 3")
  heights <- range(numbers, na.rm = TRUE)
  plot(range(times), heights, type = "n", xlab = "", ylab = "", main = title, ...)
  for (k in seq_len(ncol(numbers))) {
    graphics::lines(times, numbers[, k], col = colours[k], type = if (nrow(path) > 1) "l" else "p")
  }
  if (ncol(numbers) <= 12) {
    graphics::legend(
      "topleft", colnames(path),
      col = colours, lty = 1, bty = "n", cex = 0.7, ncol = 4
    )
  }
}
