package org.vecgarch.cli.internal;

import java.io.PrintWriter;
import org.vecgarch.operation.internal.Console;
import org.vecgarch.spark.internal.runner.Host;

/** Prints results to one stream, and everything else to another. */
public record Terminal(PrintWriter out, PrintWriter err) implements Console {
  @Override
  public Host host() {
    return Host.OWN;
  }

  @Override
  public void accept(String line) {
    // A name from a file may hold line breaks or a terminal's control codes.
    err.println(line.replaceAll("\\p{Cntrl}", " "));
    err.flush();
  }

  @Override
  public boolean hasBar() {
    return false;
  }

  public int fail(int code, String message) {
    accept("vecgarch: " + message);
    return code;
  }
}
