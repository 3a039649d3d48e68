package org.vecgarch.spark.internal.runner;

import java.util.function.Consumer;
import org.vecgarch.data.Note;

/** Takes a study's lines about its work. */
@FunctionalInterface
public interface Log extends Consumer<String> {
  /**
   * What the user should know of the data or the result. Other lines only tell how the work goes.
   */
  default void note(Note note) {
    accept(note.toString());
  }

  /** A line that also says what share of the work at hand is done. */
  default void progress(String line, double share) {
    accept(line);
  }
}
