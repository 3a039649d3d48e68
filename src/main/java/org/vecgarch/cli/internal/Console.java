package org.vecgarch.cli.internal;

import java.io.PrintWriter;
import org.vecgarch.data.Source;
import org.vecgarch.spark.internal.runner.Host;
import org.vecgarch.spark.internal.runner.Log;

/** A command's user: where its files are, and where its words go. */
public interface Console extends Log {
  PrintWriter out();

  Host host();

  /**
   * What the user should know of the data or the result. Other lines only tell how the work goes.
   */
  void note(String line);

  /** Whether progress replaces itself, and so may come often. */
  boolean hasBar();

  default Source open(String location) {
    return host().open(location);
  }

  default int fail(int code, String message) {
    note("vecgarch: " + message);
    return code;
  }
}
