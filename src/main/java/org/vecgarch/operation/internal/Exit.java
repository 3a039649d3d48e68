package org.vecgarch.operation.internal;

import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.DiskFault;
import org.vecgarch.model.catalog.Models;

/** How an operation ended, and what the user is told of it. */
public record Exit(int code, String message) {
  public static final int DONE = 0;
  public static final int BROKEN = 1;
  public static final int BAD_INPUT = 2;
  public static final int TROUBLED_FITS = 3;
  public static final int UNKNOWN = 4;

  public static Exit after(Throwable problem) {
    if (isShuttingDown()) {
      return new Exit(
          BROKEN,
          "interrupted. A study's finished work is kept, and the same command continues it");
    }
    if (problem instanceof NoClassDefFoundError) {
      return new Exit(
          BAD_INPUT,
          String.valueOf(problem.getMessage()).matches("org/apache/(spark|hadoop|parquet)/.*")
              ? "studies, Parquet and remote files need Spark's jars, which are not on the class"
                  + " path; use submit/vecgarch. For the Python and R packages, install pyspark"
                  + " or set SPARK_HOME"
              : "the class "
                  + problem.getMessage()
                  + " is missing; add the jar that holds it to --jars");
    }
    if (problem instanceof OutOfMemoryError) {
      return new Exit(
          BAD_INPUT,
          "out of memory with a heap of "
              + Models.size((double) Runtime.getRuntime().maxMemory())
              + "; set VECGARCH_MEMORY, for example to 8g");
    }
    if (problem instanceof ArithmeticException) {
      return new Exit(TROUBLED_FITS, problem.getMessage());
    }
    return problem instanceof InputException
        ? new Exit(
            problem.getCause() instanceof DiskFault ? BROKEN : BAD_INPUT, problem.getMessage())
        : new Exit(BROKEN, problem + " (VECGARCH_DEBUG=1 shows the stack trace)");
  }

  /** Ctrl-C stops Spark under the running command, which then fails. */
  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }
}
