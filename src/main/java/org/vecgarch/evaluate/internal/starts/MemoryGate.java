package org.vecgarch.evaluate.internal.starts;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.vecgarch.linalg.internal.Cancellation;

/** Makes large fits in one JVM wait for each other, rather than run out of memory together. */
final class MemoryGate {
  private static final int MEGABYTES =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() * 0.7 / 1e6);
  private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

  private MemoryGate() {}

  static <T> T within(double bytes, Supplier<T> work) {
    int share = (int) Math.min(MEGABYTES, bytes / 1e6);
    // One that waits is let in when the fits before it are cancelled too.
    FREE.acquireUninterruptibly(share);
    try {
      Cancellation.check();
      return work.get();
    } finally {
      FREE.release(share);
    }
  }
}
