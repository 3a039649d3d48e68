package org.vecgarch.optim;

import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** How far the fit on this thread is, for whoever waits on it. */
public final class Progress {
  private static final ThreadLocal<DoubleConsumer> LISTENER =
      ThreadLocal.withInitial(() -> share -> {});

  private Progress() {}

  /** Does some work, while a listener hears what share of each search is done. */
  public static <T> T watch(DoubleConsumer listener, Supplier<T> work) {
    DoubleConsumer before = LISTENER.get();
    LISTENER.set(listener);
    try {
      return work.get();
    } finally {
      LISTENER.set(before);
    }
  }

  public static DoubleConsumer listener() {
    return LISTENER.get();
  }

  /** A function that reports its calls as a share of those expected, and never as all of them. */
  public static Differentiable counting(Differentiable function, int expected) {
    int[] calls = {0};
    return (x, gradient) -> {
      double value = function.evaluate(x, gradient);
      calls[0]++;
      listener().accept((double) calls[0] / Math.max(expected, calls[0] + 0.1 * expected));
      return value;
    };
  }
}
