package org.vecgarch.operation.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Source;
import org.vecgarch.model.Option;
import org.vecgarch.optim.internal.Progress;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Result;

/** One use of an operation: the options that were given, and its user. */
public final class Call {
  private final Map<String, List<String>> given;
  private final Console console;
  private final JsonNode earlier;
  private final List<Note> notes = new ArrayList<>();
  private int told;

  /** {@code earlier} is the {@link Result#state} of a result that is made again, and else empty. */
  public Call(Map<String, List<String>> given, Console console, JsonNode earlier) {
    this.given = given;
    this.console = console;
    this.earlier = earlier;
  }

  /** Each text that an option was given. */
  public List<String> texts(Option<?> option) {
    return given.getOrDefault(option.key(), List.of());
  }

  public boolean has(Option<?> option) {
    return !texts(option).isEmpty();
  }

  boolean hasAny(List<Option<?>> options) {
    return options.stream().anyMatch(this::has);
  }

  /** The last that was given. */
  Optional<String> text(Option<?> option) {
    return texts(option).stream().reduce((first, last) -> last);
  }

  /** Its value, if it was given. */
  public <T> Optional<T> find(Option<T> option) {
    return text(option).map(option.parser());
  }

  /** Its value, or its default. */
  public <T> T get(Option<T> option) {
    return option.parser().apply(text(option).orElse(option.standard()));
  }

  Console console() {
    return console;
  }

  Source open(String location) {
    return console.host().open(location);
  }

  JsonNode earlier() {
    return earlier;
  }

  /** It waits for {@link #tell}, so that a refusal is all that its user hears. */
  void note(Note note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  List<Note> notes() {
    return notes;
  }

  /** Passes on the notes so far: before long work, and with the result. */
  public void tell() {
    notes.subList(told, notes.size()).forEach(console::note);
    told = notes.size();
  }

  /** Does some work, and says how far it is. With 0 seconds, its length is not known. */
  public <T> T watch(String doing, double seconds, Supplier<T> work) {
    try (Waiting waiting = new Waiting(console, doing, seconds)) {
      return Progress.watch(waiting::hear, work);
    }
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new InputException(otherwise);
    }
  }

  /** Writes a result's folder, once it has been printed. */
  void write(OutputFolder kind, Path folder, Result result) {
    result
        .then(() -> kind.write(folder, result))
        .then(() -> console.accept("Report: " + folder.resolve("report.html")));
  }
}
