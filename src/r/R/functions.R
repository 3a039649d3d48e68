# Packs a user's function for the workers of a study.

# The names that a function uses, and does not take as arguments.
used_names <- function(own) {
  used <- c(all.names(body(own)), unlist(lapply(formals(own), all.names)))
  setdiff(used, names(formals(own)))
}

# What a value needs from the global environment, which serialize() leaves out.
globals_of <- function(value, found = list(), seen = list()) {
  if (is.list(value)) {
    return(Reduce(function(all, one) globals_of(one, all, seen), unclass(value), found))
  }
  if (!is.function(value) || !identical(topenv(environment(value)), globalenv())) {
    return(found)
  }
  if (any(vapply(seen, identical, TRUE, value))) {
    return(found)
  }
  for (name in used_names(value)) {
    one <- tryCatch(get(name, environment(value)), error = function(unset) NULL)
    if (identical(one, globalenv()[[name]]) && exists(name, globalenv(), inherits = FALSE)) {
      found[name] <- list(one)
    }
    found <- globals_of(one, found, c(seen, value))
  }
  found
}

# A function has no name of its own, so it takes that of a variable that holds it.
name_of <- function(own) {
  for (place in c(environment(own), globalenv())) {
    for (name in ls(place)) {
      if (identical(tryCatch(place[[name]], error = function(unset) NULL), own)) {
        return(name)
      }
    }
  }
  "<lambda>"
}

encode_function <- function(own) {
  packed <- serialize(list(own = own, globals = globals_of(own)), NULL)
  code <- serialize(list(libraries = .libPaths(), packages = .packages(), packed = packed), NULL)
  list("@" = "function", name = name_of(own), code = jsonlite::base64_enc(code))
}

# In list("dcc", mine = f), a function's name is that of its entry.
with_entries <- function(study) {
  for (key in intersect(c("models", "losses"), names(study))) {
    entries <- study[[key]]
    named <- is.list(entries) && !any(c("function", "model") %in% names(entries))
    if (named && !is.null(names(entries))) {
      study[[key]] <- unname(Map(function(name, entry) {
        if (nzchar(name) && is.function(entry)) list(name = name, "function" = entry) else entry
      }, names(entries), entries))
    }
  }
  study
}
