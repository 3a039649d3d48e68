# Runs one function of a study. Pipe.java has the format of its requests and answers.
local({ # nolint: cyclocomp_linter. It is a scope apart from the user's names, not a function.
  requests <- file("/dev/fd/4", "rb", raw = TRUE)
  answers <- file("/dev/fd/3", "wb", raw = TRUE)

  read_ints <- function(count) readBin(requests, "integer", count, endian = "little")

  # A matrix keeps its shape, and a matrix for each row comes as [asset, asset, row].
  read_array <- function(shape) {
    numbers <- readBin(requests, "double", prod(shape), endian = "little")
    if (length(shape) > 1) dim(numbers) <- rev(shape)
    if (length(shape) == 2) t(numbers) else numbers
  }

  # Lists of numbers are vectors, and lists of such lists are matrices.
  simplified <- function(entries) {
    sizes <- unique(lengths(entries))
    if (length(sizes) != 1 || !all(vapply(entries, is.vector, TRUE, class(entries[[1]])[1]))) {
      return(entries)
    }
    if (is.list(entries[[1]])) {
      return(entries)
    }
    if (sizes > 1) do.call(rbind, entries) else unlist(entries)
  }

  read_value <- function(simplify = FALSE) {
    tag <- readBin(requests, "raw")
    if (length(tag) == 0) quit(save = "no")
    size <- read_ints(1)
    several <- function(count, simplify) lapply(seq_len(count), function(k) read_value(simplify))
    switch(rawToChar(tag),
      t = `Encoding<-`(rawToChar(readBin(requests, "raw", size)), "UTF-8"),
      b = readBin(requests, "raw", size),
      a = read_array(read_ints(size)),
      l = if (simplify) simplified(several(size, TRUE)) else several(size, FALSE),
      m = {
        both <- matrix(several(2 * size, TRUE), 2)
        stats::setNames(both[2, ], unlist(both[1, ]))
      },
      i = as.double(size),
      f = size == 1
    )
  }

  opening <- function(tag, sizes) c(charToRaw(tag), writeBin(sizes, raw(), endian = "little"))

  encode <- function(value, depth = 0) {
    if (is.null(value)) {
      return(opening("n", 0L))
    }
    if (is.character(value)) {
      text <- charToRaw(enc2utf8(paste(value, collapse = "\n")))
      return(c(opening("t", length(text)), text))
    }
    # The third level holds the estimates, which go by their names.
    if (depth == 2 && !is.null(names(value)) && is.null(dim(value))) {
      entries <- Map(function(name, one) c(encode(name), encode(one, 3)), names(value), value)
      return(c(opening("m", length(value)), unlist(entries, use.names = FALSE)))
    }
    if (is.list(value) && !is.data.frame(value)) {
      return(c(opening("l", length(value)), unlist(lapply(unname(value), encode, depth + 1))))
    }
    encode_array(if (length(dim(value)) == 2) t(as.matrix(value)) else value)
  }

  encode_array <- function(value) {
    shape <- if (is.null(dim(value))) setdiff(length(value), 1L) else rev(dim(value))
    c(opening("a", c(length(shape), shape)), writeBin(as.double(value), raw(), endian = "little"))
  }

  is_own <- function(place) {
    !isNamespace(place) && !nzchar(sub("R_GlobalEnv", "", environmentName(place)))
  }

  # What a function's own environments hold under a name.
  own_value <- function(name, place) {
    while (is_own(place)) {
      if (exists(name, place, inherits = FALSE)) {
        return(tryCatch(get(name, place), error = function(unset) NULL))
      }
      place <- parent.env(place)
    }
  }

  # All that a value does, without what differs between runs, such as files and lines.
  describe <- function(value, seen = list()) {
    if (any(vapply(seen, identical, TRUE, value))) {
      return("itself")
    }
    if (is.function(value) && !is.primitive(value)) {
      code <- utils::removeSource(value)
      named <- c(all.names(body(code)), unlist(lapply(formals(code), all.names)))
      used <- setdiff(named, names(formals(code)))
      others <- lapply(stats::setNames(nm = used), own_value, environment(value))
      return(list(deparse(code, control = "digits17"), describe(others, c(seen, value))))
    }
    if (is.environment(value)) {
      return(if (is_own(value)) describe(as.list(value, sorted = TRUE), c(seen, value)))
    }
    if (is.list(value)) lapply(value, describe, seen) else value
  }

  fingerprint <- function(value) {
    file <- tempfile()
    on.exit(unlink(file))
    writeBin(serialize(describe(value), NULL, version = 2)[-(1:14)], file)
    unname(tools::md5sum(file))
  }

  load_function <- function(file, name, code) {
    if (!endsWith(file, ".rds")) {
      if (dir.exists(dirname(file))) setwd(dirname(file))
      eval(parse(text = rawToChar(code), encoding = "UTF-8", keep.source = FALSE), globalenv())
      return(get(name, globalenv(), mode = "function"))
    }
    outer <- unserialize(code)
    .libPaths(c(.libPaths(), outer$libraries))
    for (package in rev(outer$packages)) require(package, character.only = TRUE, quietly = TRUE)
    packed <- unserialize(outer$packed)
    list2env(packed$globals, globalenv())
    packed$own
  }

  answer <- function(work) {
    above <- sys.nframe()
    calls <- character()
    keep_calls <- function(error) {
      lines <- vapply(sys.calls()[-seq_len(above)], function(call) deparse(call, nlines = 1), "")
      handlers <- grepl("^\\.handleSimple|^h\\(|^\\(function", lines)
      own <- cumsum(startsWith(lines, paste0(name, "("))) > 0 & !handlers
      calls <<- sprintf("  in %s", lines[own])
    }
    writeBin(tryCatch(
      encode(list(withCallingHandlers(work(), error = keep_calls))),
      error = function(error) encode(list(paste("Error:", conditionMessage(error)), calls))
    ), answers)
    flush(answers)
  }

  first <- read_value()
  name <- make.names(first[[2]])
  own <- new.env()
  answer(function() fingerprint(assign(name, do.call(load_function, first), own)))
  repeat {
    request <- read_value()
    set.seed(request[[1]])
    seed <- if (request[[2]] && "rng" %in% names(formals(own[[name]]))) list(rng = request[[1]])
    # By name, so that a traceback does not spell out the values.
    values <- stats::setNames(request[[3]], c("first", "second"))
    call <- as.call(c(as.name(name), quote(first), quote(second), seed, request[[4]]))
    answer(function() eval(call, values, own))
  }
})
