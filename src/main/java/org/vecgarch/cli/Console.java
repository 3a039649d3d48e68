package org.vecgarch.cli;

import java.io.PrintWriter;

/** Where commands print. */
record Console(PrintWriter out, PrintWriter err) {

  void note(String line) {
    // A name from a file may hold line breaks or a terminal's control codes.
    err.println(line.replaceAll("\\p{Cntrl}", " "));
    err.flush();
  }

  int fail(int code, String message) {
    note("vecgarch: " + message);
    return code;
  }
}
