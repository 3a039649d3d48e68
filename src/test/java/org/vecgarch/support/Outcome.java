package org.vecgarch.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.vecgarch.cli.Main;
import org.vecgarch.model.internal.Json;

/** How a command ended. */
public record Outcome(int code, String out, String err) {

  /** Runs a command in this JVM. */
  public static Outcome of(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Outcome(code, out.toString(), err.toString());
  }

  public Outcome succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  public JsonNode json() {
    return Json.parse(succeeded().out, "the output");
  }

  /** Exit code 2, one line on standard error, and nothing on standard output. */
  public void assertRefused(String message) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).hasLineCount(1).contains(message);
    assertThat(out).isEmpty();
  }
}
