package org.vecgarch.linalg.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The threads that the work on this thread may use: one, unless its caller gave more. No result
 * depends on their number.
 */
public final class Workers {
  private static final ThreadLocal<Workers> CURRENT =
      ThreadLocal.withInitial(() -> new Workers(1, Runnable::run));

  /** One thread's share of some work. */
  @FunctionalInterface
  public interface Share {
    void run(int from, int to);
  }

  private final int count;
  private final java.util.concurrent.Executor pool;

  private Workers(int count, java.util.concurrent.Executor pool) {
    this.count = count;
    this.pool = pool;
  }

  public static <T> T with(int threads, Supplier<T> work) {
    if (threads == 1) {
      return work.get();
    }
    Workers before = CURRENT.get();
    java.util.concurrent.ExecutorService pool =
        java.util.concurrent.Executors.newFixedThreadPool(threads - 1);
    CURRENT.set(new Workers(threads, pool));
    try {
      return work.get();
    } finally {
      CURRENT.set(before);
      pool.shutdownNow();
    }
  }

  /**
   * Cuts some items into a range for each thread, and waits for all. A share runs on one thread.
   */
  public static void split(int items, Share share) {
    Cancellation.check();
    Workers workers = CURRENT.get();
    int parts = Math.min(workers.count, items);
    if (parts <= 1) {
      share.run(0, items);
      return;
    }
    List<CompletableFuture<Void>> others =
        IntStream.range(1, parts)
            .mapToObj(
                k ->
                    CompletableFuture.runAsync(
                        () -> share.run(k * items / parts, (k + 1) * items / parts), workers.pool))
            .toList();
    CURRENT.remove();
    try {
      share.run(0, items / parts);
    } finally {
      CURRENT.set(workers);
      others.forEach(CompletableFuture::join);
    }
  }
}
