package org.vecgarch.spark.internal.runner;

import java.util.function.Consumer;

/** Takes a study's lines about its work. */
@FunctionalInterface
public interface Log extends Consumer<String> {
  /** A line that also says what share of the work at hand is done. */
  default void progress(String line, double share) {
    accept(line);
  }
}
