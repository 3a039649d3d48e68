# Turns R's objects into the engine's values, and back.

# A path that means the same from any folder.
place <- function(path) {
  if (!is.character(path) || length(path) != 1 || is.na(path)) {
    refuse("a path must be one string")
  }
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[[:alpha:]][[:alnum:]+.-]*:[/\\\\])", path)) {
    return(path)
  }
  file.path(getwd(), path)
}

verbatim <- function(text) {
  structure(text, class = "json")
}

is_no_frame <- function(data) {
  is.null(data) || (is.character(data) && is.null(dim(data)))
}

# A file's path, or a frame with its times and names.
encode_data <- function(data) {
  if (is_no_frame(data)) {
    return(if (!is.null(data)) place(data))
  }
  if (!(is.data.frame(data) || is.atomic(data)) || length(dim(data)) > 2) {
    refuse("`data` must be a matrix, a data frame, a series or a path")
  }
  with_codes(encode_frame(data, row_keys(data)), row_names(data))
}

# In one column of weights or positions, whole numbers are the securities' codes.
with_codes <- function(frame, codes) {
  if (length(frame$columns) == 1 && !all(codes == seq_along(codes))) {
    frame$index <- encode_column("asset", codes)
  }
  frame
}

encode_frame <- function(data, keys) {
  if (!is.data.frame(data)) {
    numbers <- matrix(data, NROW(data))
    data <- stats::setNames(asplit(numbers, 2), colnames(data))
  }
  data <- spread(data)
  unnamed <- if (is.null(names(data))) rep(NA, length(data))
  headings <- c(if (!is.null(keys)) "", unnamed, names(data))
  columns <- c(if (!is.null(keys)) list(keys), unname(as.list(data)))
  timed <- Filter(function(column) inherits(column, "POSIXt"), columns)
  list(
    "@" = "frame",
    columns = unname(Map(encode_column, headings, columns)),
    zone = if (length(timed) > 0) zone_of(timed[[1]])
  )
}

# A data frame may hold a whole matrix as one column.
spread <- function(columns) {
  wide <- vapply(columns, function(column) length(dim(column)) == 2, TRUE)
  if (!any(wide)) {
    return(columns)
  }
  do.call(c, unname(Map(function(name, column, is_wide) {
    parts <- if (is_wide) as.list(as.data.frame(unclass(column))) else list(column)
    own <- if (is_wide && NCOL(column) > 1) colnames(column) else name
    stats::setNames(parts, if (is.null(own)) paste0(name, seq_along(parts)) else own)
  }, names(columns), columns, wide)))
}

own_index <- function(series) {
  # Without its own package, an xts has seconds for dates.
  loadNamespace(if (inherits(series, "xts")) "xts" else "zoo")
  zoo::index(series)
}

# Whatever dates the rows. Whole numbers only count them, unless they are such as 20240131.
row_keys <- function(data) {
  if (is_calendar_ts(data)) {
    months <- round(12 * as.vector(stats::time(data)))
    return(sprintf("%04d-%02d-01", months %/% 12, months %% 12 + 1))
  }
  keys <- if (inherits(data, "zoo")) own_index(data) else row_names(data)
  counts <- !is.object(keys) && (is.numeric(keys) || all(grepl("^[0-9]+$", keys)))
  if (!counts || all(grepl("^(1[89]|20)..(0[1-9]|1[0-2])([0-3].)?$", keys))) keys
}

row_names <- function(data) {
  if (is.null(dim(data))) names(data) else rownames(data)
}

# A window or a difference of a series that only counts its rows begins later, too.
is_calendar_ts <- function(data) {
  stats::is.ts(data) && stats::frequency(data) %in% c(1, 4, 12) &&
    stats::start(data)[1] >= 1600 && stats::end(data)[1] <= 2100
}

zone_of <- function(times) {
  zone <- c(attr(times, "tzone"), "")[1]
  intersect(c(if (nzchar(zone)) zone else suppressWarnings(Sys.timezone()), "UTC"), OlsonNames())[1]
}

encode_column <- function(name, cells) {
  if (inherits(cells, c("yearmon", "yearqtr"))) {
    cells <- zoo::as.Date(cells)
  }
  if (is.numeric(cells) || is.logical(cells)) {
    bytes <- writeBin(as.double(cells), raw(), endian = "little")
    text <- gsub("\n", "", jsonlite::base64_enc(bytes), fixed = TRUE)
    return(list(name = name, bytes = verbatim(paste0('"', text, '"'))))
  }
  text <- if (inherits(cells, "POSIXt")) format(cells, "%Y-%m-%dT%H:%M:%OS3%z") else cells
  list(name = name, values = I(as.character(text)))
}

# The shortest text that is the same number. jsonlite stops at 15 digits.
encode_number <- function(number) {
  texts <- sprintf(c("%.15g", "%.17g"), number)
  verbatim(if (jsonlite::parse_json(texts[1]) == number) texts[1] else texts[2])
}

is_frame <- function(value) {
  is.data.frame(value) || inherits(value, c("zoo", "ts")) || !is.null(rownames(value))
}

# An option's value, or a study. Names make a mapping, as in weights = c(A = 0.6, B = 0.4).
encode <- function(value) {
  if (inherits(value, "vecgarch_result")) {
    c("@" = "result", state(value)$request)
  } else if (is.function(value)) {
    encode_function(value)
  } else if (is_frame(value)) {
    encode_data(value)
  } else if (is.matrix(value)) {
    lapply(seq_len(nrow(value)), function(row) lapply(unname(value[row, ]), encode))
  } else if (is.null(value)) {
    NULL
  } else if (is.list(value) || length(value) != 1 || !is.null(names(value))) {
    encode_entries(as.list(value))
  } else {
    encode_scalar(value)
  }
}

encode_entries <- function(entries) {
  if (anyDuplicated(names(entries)) || !all(nzchar(names(entries)))) {
    refuse(paste("each needs a name of its own, among:", toString(names(entries))))
  }
  lapply(entries, encode)
}

encode_scalar <- function(value) {
  if (is.numeric(value) && is.finite(value)) {
    encode_number(as.double(value))
  } else if (is.logical(value) && !is.na(value)) {
    value
  } else {
    paste(value)
  }
}

decode_numbers <- function(value) {
  bytes <- jsonlite::base64_dec(value$bytes)
  numbers <- readBin(bytes, "double", length(bytes) / 8, endian = "little")
  replace(numbers, is.nan(numbers), NA)
}

# Times without a zone stay as they read. R knows a zone by its name alone, not by an offset.
decode_times <- function(cells, zone) {
  times <- as.POSIXct(cells, tz = "UTC", format = "%Y-%m-%dT%H:%M:%OS")
  structure(times, tzone = intersect(c(zone, "UTC"), OlsonNames())[1])
}

decode_column <- function(column) {
  if (column$type == "number") {
    return(decode_numbers(column))
  }
  cells <- column$values
  cells[vapply(cells, is.null, TRUE)] <- NA
  switch(column$type,
    list = I(lapply(cells, unlist)),
    date = as.Date(unlist(cells), "%Y-%m-%d"),
    time = decode_times(unlist(cells), column$zone),
    text = as.character(unlist(cells)),
    unlist(cells)
  )
}

decode_table <- function(value, form) {
  columns <- lapply(value$columns, decode_axis, form)
  names(columns) <- vapply(value$columns, function(column) column$name, "")
  table <- list2DF(columns)
  if (value$keyed && is.character(table[[1]]) && !anyDuplicated(table[[1]])) {
    rownames(table) <- table[[1]]
    table[[1]] <- NULL
  }
  table
}

# The caller's own labels of the lines that an axis was read from.
decode_axis <- function(axis, form) {
  labels <- decode_column(axis)
  own <- if (is.object(labels)) form$times else form$rows
  if (is.null(axis$lines) || is.null(own)) labels else own[unlist(axis$lines)]
}

decode_array <- function(value, form) {
  numbers <- decode_numbers(value)
  axes <- lapply(value$axes, decode_axis, form)
  labels <- lapply(axes, as.character)
  if (length(axes) < 2) {
    return(stats::setNames(numbers, unlist(labels)))
  }
  # The last axis runs fastest, which leaves a matrix for each day as [asset, asset, day].
  stacked <- array(numbers, rev(lengths(axes)), rev(labels))
  if (length(axes) == 3) {
    return(stacked)
  }
  rows <- t(stacked)
  if (!is.null(form$class) && value$axes[[1]]$name %in% c("date", "day")) {
    rownames(rows) <- NULL
    rows <- if (form$class == "xts") xts::xts(rows, axes[[1]]) else zoo::zoo(rows, axes[[1]])
  }
  rows
}

# One of a result's values, in the form of the data that it came from.
decode <- function(value, form = NULL) {
  if (!is.list(value) || is.null(names(value))) {
    return(unlist(value))
  }
  switch(value[["@"]],
    json = jsonlite::parse_json(value$text, simplifyVector = TRUE),
    table = decode_table(value, form),
    array = decode_array(value, form)
  )
}

# What paths take from the data: a series' class, and the labels of its rows.
form_of <- function(data) {
  if (inherits(data, "zoo")) {
    index <- own_index(data)
    return(list(class = if (inherits(data, "xts")) "xts" else "zoo", rows = index, times = index))
  }
  if (is_no_frame(data)) {
    return(NULL)
  }
  rows <- if (stats::is.ts(data)) as.vector(stats::time(data)) else row_names(data)
  others <- if (is.data.frame(data)) Filter(Negate(is.numeric), as.list(data))
  times <- Filter(function(column) inherits(column, c("Date", "POSIXt", "yearmon")), others)
  list(
    rows = if (is.null(rows)) seq_len(NROW(data)) else rows,
    times = if (length(times) == 1) times[[1]] else if (length(others) == 0) row_keys(data)
  )
}
