package org.vecgarch.optim.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.vecgarch.linalg.internal.Vectors;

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

  public static void report(double share) {
    listener().accept(share);
  }

  /** Does the next of some searches, of which there may be more than expected. */
  public static <T> T inTurn(int done, int expected, Supplier<T> search) {
    DoubleConsumer whole = listener();
    return watch(share -> whole.accept((done + share) / Math.max(expected, done + 1)), search);
  }

  /** A listener for each of some searches on any threads. This thread's hears their mean. */
  public static IntFunction<DoubleConsumer> sideBySide(int searches) {
    DoubleConsumer whole = listener();
    double[] shares = new double[searches];
    return k ->
        share -> {
          synchronized (shares) {
            shares[k] = share;
            whole.accept(Vectors.mean(shares));
          }
        };
  }

  /** A function that reports its calls as a share of those expected, and never as all of them. */
  public static Differentiable counting(Differentiable function, int expected) {
    AtomicInteger calls = new AtomicInteger();
    return (x, gradient) -> {
      double value = function.evaluate(x, gradient);
      int done = calls.incrementAndGet();
      report((double) done / Math.max(expected, done + 0.1 * expected));
      return value;
    };
  }
}
