package org.vecgarch.cli;

import java.io.PrintWriter;

/** Where commands print. */
record Console(PrintWriter out, PrintWriter err) {

  void note(String line) {
    err.println(line);
    err.flush();
  }

  int fail(int code, String message) {
    note("vecgarch: " + message);
    return code;
  }
}
