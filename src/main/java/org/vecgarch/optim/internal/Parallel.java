package org.vecgarch.optim.internal;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.vecgarch.linalg.internal.Workers;

/** Independent pieces of work on the {@link Workers}. Whoever waits hears their mean progress. */
public final class Parallel {
  private Parallel() {}

  /** The results, in order. */
  public static <T> List<T> map(int pieces, IntFunction<T> work) {
    IntFunction<DoubleConsumer> listeners = Progress.sideBySide(pieces);
    return Workers.map(
        pieces,
        k -> {
          T result = Progress.watch(listeners.apply(k), () -> work.apply(k));
          listeners.apply(k).accept(1);
          return result;
        });
  }
}
