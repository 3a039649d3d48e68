# A study's charts, from the engine's table of their points.

plot.vecgarch_study <- function(x, which = NULL, ...) {
  points <- query_study(x, "charts")
  titles <- unique(points$chart)
  chosen <- unlist(lapply(tolower(which), function(word) {
    titles[grepl(word, tolower(titles), fixed = TRUE)]
  }))
  if (is.null(which)) {
    chosen <- utils::head(titles, 4)
  }
  if (length(chosen) == 0) {
    refuse(paste("no such chart; the study has:", paste(titles, collapse = "; ")))
  }
  before <- graphics::par(mfrow = grDevices::n2mfrow(min(4, length(chosen))), mar = c(4, 4, 3, 1))
  on.exit(graphics::par(before))
  for (title in chosen) {
    plot_chart(points[points$chart == title, ], paste(strwrap(title, 45), collapse = "\n"), ...)
  }
  invisible(points)
}

plot_chart <- function(points, title, ...) {
  chart <- points[1, ]
  # The fonts of pdf() have no long dashes.
  labels <- chartr("\u2212\u2013", "--", c(chart$x_label, chart$y_label, title))
  if (chart$style == "bar") {
    return(graphics::barplot(
      points$y,
      names.arg = points$line, col = points$colour, ylab = labels[1],
      main = labels[3], cex.main = 0.9, ...
    ))
  }
  if (chart$x_scale == "time") {
    points$x <- .POSIXct(points$x / 1000, "UTC")
  }
  ends <- c(points$y, points$y - points$error_bar, points$y + points$error_bar)
  plot(
    range(points$x), range(ends[chart$y_scale != "log" | ends > 0], na.rm = TRUE),
    type = "n", log = paste(c("x", "y")[c(chart$x_scale, chart$y_scale) == "log"], collapse = ""),
    xaxt = if (chart$x_scale == "category") "n" else "s",
    xlab = labels[1], ylab = labels[2], main = labels[3], cex.main = 0.9, ...
  )
  if (chart$x_scale == "category") {
    graphics::axis(1, points$x, points$category)
  }
  for (line in split(points, points$series)) {
    type <- switch(line$style[1], marked = "o", steps = "s", dots = "p", "l")
    dashes <- if (line$style[1] == "dashed") 2 else 1
    graphics::lines(line$x, line$y, type = type, lty = dashes, pch = 20, col = line$colour[1])
    graphics::segments(
      line$x, line$y - line$error_bar, line$x, line$y + line$error_bar,
      col = line$colour[1]
    )
  }
  keys <- unique(points[c("line", "colour")])
  if (nrow(keys) <= 12) {
    graphics::legend("topright", keys$line, col = keys$colour, lty = 1, bty = "n", cex = 0.7)
  }
}
