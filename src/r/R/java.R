# Finds Java, Spark and the engine's files.

java_advice <- paste(
  "Install Java 17 or 21, such as with 'apt install default-jre-headless',",
  "'brew install openjdk@21' or 'conda install openjdk=21', or point JAVA_HOME at one."
)

class_paths <- c("HADOOP_CONF_DIR", "YARN_CONF_DIR", "SPARK_DIST_CLASSPATH")
java_options <- c("VECGARCH_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")

fail <- function(message, class) {
  stop(errorCondition(message, class = c(class, "vecgarch_error")))
}

refuse <- function(message) {
  fail(message, "vecgarch_input_error")
}

engine_file <- function(...) {
  file.path(system.file("engine", package = "vecgarch"), ...)
}

conf_file <- function(name) {
  engine_file("conf", name)
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java")
  if (!nzchar(java)) {
    place <- if (nzchar(home)) paste("in JAVA_HOME, which is", home) else "on the PATH"
    fail(
      paste0("vecgarch needs Java, and found none ", place, ". ", java_advice),
      "vecgarch_engine_error"
    )
  }
  unname(java)
}

# Asking takes a JVM's start, so it waits until one has failed.
require_recent_java <- function() {
  java <- find_java()
  about <- processx::run(java, "-version", error_on_status = FALSE, stderr_to_stdout = TRUE)$stdout
  version <- as.integer(regmatches(about, regexec('version "(1\\.)?([0-9]+)', about))[[1]][3])
  if (is.na(version) || version < 17) {
    found <- if (is.na(version)) "does not run" else paste("is Java", version)
    fail(
      paste0("vecgarch needs Java 17 or later, and ", java, " ", found, ". ", java_advice),
      "vecgarch_engine_error"
    )
  }
}

# The Spark that SPARK_HOME names, else that of a pyspark on the PATH.
spark_home <- function() {
  home <- Sys.getenv("SPARK_HOME")
  finder <- Sys.which("find_spark_home.py")
  if (!nzchar(home) && nzchar(finder)) {
    home <- trimws(processx::run(finder, error_on_status = FALSE)$stdout)
  }
  if (nzchar(home) && dir.exists(file.path(home, "jars"))) home
}

java_arguments <- function(spark) {
  jars <- if (is.null(spark)) {
    engine_file("lib", "vecgarch-core.jar")
  } else {
    c(engine_file("lib", "vecgarch.jar"), file.path(spark, "jars", "*"), setdiff(c(
      Sys.getenv(class_paths), Sys.getenv("SPARK_CONF_DIR", file.path(spark, "conf"))
    ), ""))
  }
  memory <- Sys.getenv("VECGARCH_MEMORY")
  c(
    paste0("@", engine_file("submit", "engine.options")),
    paste0("-Dlog4j2.configurationFile=", conf_file("log4j2.properties")),
    if (nzchar(memory)) paste0("-Xmx", memory),
    # The default collector lets a loop of small fits take a gigabyte.
    if (!any(grepl("Use\\w+GC", Sys.getenv(java_options)))) "-XX:+UseSerialGC",
    scan(text = Sys.getenv("VECGARCH_JAVA_OPTIONS"), what = "", quiet = TRUE),
    "-cp", paste(jars, collapse = .Platform$path.sep),
    "org.vecgarch.engine.internal.Engine"
  )
}

# Ours, with Spark's home, and a locale in which Java can spell any file's name.
java_environment <- function(spark) {
  variables <- unclass(Sys.getenv())
  if (!is.null(spark)) {
    variables["SPARK_HOME"] <- spark
  }
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    variables["LC_ALL"] <- "C.UTF-8"
  }
  variables
}
