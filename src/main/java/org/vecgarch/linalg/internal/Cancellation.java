package org.vecgarch.linalg.internal;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Lets long work on this thread stop when nobody wants its result any more. */
public final class Cancellation {
  private static final ThreadLocal<BooleanSupplier> SIGNAL =
      ThreadLocal.withInitial(() -> () -> false);

  private Cancellation() {}

  /** Ends the watch on a signal. */
  public interface Watch extends AutoCloseable {
    @Override
    void close();
  }

  /** Until it is closed, the work on this thread also stops once the signal is true. */
  public static Watch on(BooleanSupplier signal) {
    BooleanSupplier before = SIGNAL.get();
    SIGNAL.set(signal);
    return () -> SIGNAL.set(before);
  }

  /** This thread's, for another thread to ask. */
  public static BooleanSupplier signal() {
    Thread thread = Thread.currentThread();
    BooleanSupplier signal = SIGNAL.get();
    return () -> thread.isInterrupted() || signal.getAsBoolean();
  }

  /**
   * Every loop that can take seconds calls this.
   *
   * @throws CancellationException if the thread is interrupted, or its signal is true
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted() || SIGNAL.get().getAsBoolean()) {
      throw new CancellationException("the work was cancelled");
    }
  }
}
