package org.vecgarch.linalg.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The threads that the work on this thread may use: one, unless its caller gave more. No result
 * depends on their number.
 */
public final class Workers {
  private static final ThreadLocal<Integer> THREADS = ThreadLocal.withInitial(() -> 1);
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "vecgarch-worker");
            thread.setDaemon(true);
            return thread;
          });

  /** One thread's share of some work. */
  @FunctionalInterface
  public interface Share {
    void run(int from, int to);
  }

  /** Gives the threads back. */
  public interface Grant extends AutoCloseable {
    @Override
    void close();
  }

  private Workers() {}

  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Until it is closed, this thread's work may use so many. */
  public static Grant use(int threads) {
    int before = THREADS.get();
    THREADS.set(threads);
    return () -> THREADS.set(before);
  }

  @SuppressWarnings("try") // The grant only has to be open.
  public static <T> T with(int threads, Supplier<T> work) {
    try (Grant ignored = use(threads)) {
      return work.get();
    }
  }

  /** Cuts some items into a range for each thread, and waits for all. */
  public static void split(int items, Share share) {
    Cancellation.check();
    int parts = Math.min(THREADS.get(), items);
    if (parts <= 1) {
      share.run(0, items);
      return;
    }
    map(
        parts,
        k -> {
          share.run(k * items / parts, (k + 1) * items / parts);
          return k;
        });
  }

  /**
   * The results of some pieces of work, in order. Threads that are left over go to the pieces. Of
   * several failures, the first piece's is thrown.
   */
  @SuppressWarnings("try") // The watch only has to be open.
  public static <T> List<T> map(int pieces, IntFunction<T> work) {
    int threads = Math.min(THREADS.get(), pieces);
    if (threads <= 1) {
      return IntStream.range(0, pieces).mapToObj(work).toList();
    }
    int each = THREADS.get() / threads;
    BooleanSupplier signal = Cancellation.signal();
    List<FutureTask<T>> tasks = new ArrayList<>();
    for (int k = 0; k < pieces; k++) {
      int piece = k;
      tasks.add(
          new FutureTask<>(
              () -> {
                try (Cancellation.Watch ignored = Cancellation.on(signal)) {
                  Cancellation.check();
                  return with(each, () -> work.apply(piece));
                }
              }));
    }
    // A task runs once, on whichever thread comes to it first. So nobody waits for a helper that is
    // slow to wake.
    Runnable all = () -> tasks.forEach(FutureTask::run);
    for (int k = 1; k < threads; k++) {
      HELPERS.execute(all);
    }
    all.run();
    return tasks.stream().map(Workers::outcome).toList();
  }

  private static <T> T outcome(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the work was cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    }
  }
}
