package org.vecgarch.optim.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vecgarch.linalg.internal.Cancellation;

/**
 * Independent pieces of work on all cores. Whoever waits hears their mean progress, and can cancel
 * them.
 */
public final class Parallel {
  private Parallel() {}

  /** The results, in order. */
  @SuppressWarnings("try") // The watch only has to be open.
  public static <T> List<T> map(int pieces, IntFunction<T> work) {
    IntFunction<DoubleConsumer> listeners = Progress.sideBySide(pieces);
    BooleanSupplier signal = Cancellation.signal();
    return IntStream.range(0, pieces)
        .parallel()
        .mapToObj(
            k -> {
              try (Cancellation.Watch ignored = Cancellation.on(signal)) {
                T result = Progress.watch(listeners.apply(k), () -> work.apply(k));
                listeners.apply(k).accept(1);
                return result;
              }
            })
        .toList();
  }
}
