package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import org.vecgarch.data.Note;
import org.vecgarch.model.internal.Json;
import org.vecgarch.operation.internal.Exit;

/**
 * The lines that answer one request. After a while it also tells, twice a second, how far the work
 * is.
 */
final class Reply implements AutoCloseable {
  private static final long FIRST_MILLIS = 2000;
  private static final long PAUSE_MILLIS = 500;

  /** Work that takes longer than expected is still not done. */
  private static final double ALMOST = 0.99;

  private final Consumer<String> lines;
  private final Timer timer = new Timer("vecgarch-progress", true);
  private final ArrayNode notes = Json.array();
  private Wording wording = Wording.PYTHON;
  private String doing = "Working";
  private double share;
  private boolean finished;

  Reply(Consumer<String> lines) {
    this.lines = lines;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            tell();
          }
        },
        FIRST_MILLIS,
        PAUSE_MILLIS);
  }

  synchronized void speak(Wording language) {
    wording = language;
  }

  private synchronized void tell() {
    send(Json.object().put("progress", share).put("text", doing));
  }

  synchronized void progress(String line, double done) {
    doing = line;
    share = Double.isFinite(done) ? Math.min(done, ALMOST) : 0;
  }

  /** The result keeps every note. One that says what was read is no cause for a warning. */
  synchronized void note(Note note) {
    String text = wording.of(note.text());
    notes.add(text);
    if (note.level() != Note.Level.INFO) {
      send(Json.object().put("warning", text).put("code", note.code()));
    }
  }

  synchronized void finish(ObjectNode result) {
    send(result.set("notes", notes));
    finished = true;
  }

  synchronized void fail(Throwable problem) {
    Exit exit = Exit.after(problem);
    send(
        Json.object()
            .put("error", wording.of(exit.message()))
            .put("is_input", exit.code() == Exit.BAD_INPUT));
    finished = true;
  }

  private void send(JsonNode message) {
    if (!finished) {
      lines.accept(Json.compact(message));
    }
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
