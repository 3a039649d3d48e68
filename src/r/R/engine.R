# The engine's process, and one exchange with it. docs/engine.md has the protocol.

# By the id of the process that each serves, since a fork must leave its parent's alone.
engines <- new.env()

own_id <- function() {
  as.character(Sys.getpid())
}

# A JVM cannot follow a change in any of these.
launch_settings <- function() {
  c(getwd(), Sys.getenv(c(
    "JAVA_HOME", "PATH", "SPARK_HOME", "SPARK_CONF_DIR", "VECGARCH_MEMORY",
    java_options, class_paths
  )))
}

engine <- function() {
  own <- engines[[own_id()]]
  if (is.null(own) || !identical(own$settings, launch_settings()) || !own$java$is_alive()) {
    stop_engine()
    own <- start_engine()
    engines[[own_id()]] <- own
  }
  own
}

start_engine <- function() {
  spark <- spark_home()
  errors <- tempfile("engine")
  loud <- any(nzchar(Sys.getenv(c("VECGARCH_DEBUG", "VECGARCH_LOG"))))
  file.create(errors)
  # processx draws a name for the process, which must not move the user's random numbers.
  seed <- globalenv()$.Random.seed
  on.exit(if (!is.null(seed)) assign(".Random.seed", seed, globalenv()))
  java <- processx::process$new(
    find_java(), java_arguments(spark),
    stdin = "|", stdout = "|", stderr = if (loud) "" else errors,
    env = java_environment(spark), encoding = "UTF-8", cleanup = FALSE
  )
  list(java = java, errors = errors, settings = launch_settings())
}

# The engine ends with its input, and lets Spark tidy up.
stop_engine <- function() {
  own <- engines[[own_id()]]
  engines[[own_id()]] <- NULL
  if (!is.null(own)) {
    on.exit(own$java$kill())
    close(own$java$get_input_connection())
    close(own$java$get_output_connection())
    own$java$wait(10000)
    unlink(own$errors)
  }
}

# Else processx takes the signals by which parallel reaps its forks. It looks when it is loaded.
.onLoad <- function(libname, pkgname) {
  Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "1")
}

.onUnload <- function(libpath) {
  stop_engine()
}

died <- function(own) {
  own$java$wait()
  require_recent_java()
  words <- utils::tail(grep("incubator", readLines(own$errors), value = TRUE, invert = TRUE), 10)
  opening <- sprintf(
    "The engine ended with code %s; the next call starts another.", own$java$get_exit_status()
  )
  fail(paste(c(opening, words), collapse = " "), "vecgarch_engine_error")
}

# In pieces that a pipe holds, since a write that is cut short copies all the rest.
send <- function(own, request) {
  bytes <- charToRaw(paste0(enc2utf8(request), "\n"))
  sent <- 0
  while (sent < length(bytes)) {
    piece <- bytes[(sent + 1):min(sent + 65536, length(bytes))]
    rest <- tryCatch(own$java$write_input(piece), error = function(broken) died(own))
    sent <- sent + length(piece) - length(rest)
    if (length(rest) == length(piece)) {
      Sys.sleep(0.001)
    }
  }
}

# The next lines.
receive <- function(own) {
  pieces <- list("")
  while (!endsWith(pieces[[length(pieces)]], "\n")) {
    if (!own$java$is_incomplete_output()) {
      died(own)
    }
    processx::poll(list(own$java$get_output_connection()), 200)
    pieces[[length(pieces) + 1]] <- own$java$read_output()
  }
  lines <- strsplit(paste(pieces, collapse = ""), "\n", fixed = TRUE)[[1]]
  # The JVM and its agents may print lines of their own.
  answers <- startsWith(lines, '{"')
  cat(sprintf("%s\n", lines[!answers]), file = own$errors, sep = "", append = TRUE)
  lines[answers]
}

show_progress <- function(message) {
  width <- getOption("width") - 1
  line <- if (!is.null(message)) {
    sprintf("|%-20s| %s", strrep("=", round(20 * message$progress)), message$text)
  }
  line <- formatC(strtrim(c(line, "")[1], width), width = -width)
  cat("\r", line, "\r", sep = "", file = stderr())
}

# The lines that answer a request, without those of progress. An interrupt ends the engine.
exchange <- function(request) {
  own <- engine()
  messages <- list()
  finished <- FALSE
  shown <- FALSE
  on.exit({
    if (shown) show_progress(NULL)
    if (!finished) stop_engine()
  })
  send(own, request)
  while (!finished) {
    for (message in lapply(receive(own), jsonlite::parse_json)) {
      if (is.null(message[["progress"]])) {
        messages <- c(messages, list(message))
        finished <- is.null(message[["warning"]])
      } else if (getOption("vecgarch.progress", TRUE)) {
        shown <- TRUE
        show_progress(message)
      }
    }
  }
  messages
}

# The result of a request. Its notes become warnings, and a refusal an error.
ask <- function(request) {
  messages <- exchange(jsonlite::toJSON(
    c(request, language = "r"),
    auto_unbox = TRUE, null = "null", na = "null", json_verbatim = TRUE
  ))
  for (note in utils::head(messages, -1)) {
    warning(warningCondition(note$warning, code = note$code, class = "vecgarch_warning"))
  }
  last <- messages[[length(messages)]]
  if (!is.null(last[["error"]])) {
    fail(last$error, if (last$is_input) "vecgarch_input_error" else "vecgarch_engine_error")
  }
  last
}
