package org.vecgarch.study.internal.function;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.lang.ProcessBuilder.Redirect;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.vecgarch.linalg.internal.Cancellation;

/** A Python or R process that holds one function, and answers one call at a time. */
final class Worker {
  private static final int LAST_WORDS = 500;
  private static final long POLL_MILLIS = 200;

  /** The worker's own output goes where its errors go, so that printing does no harm. */
  private static final String REDIRECTED = "exec \"$@\" 3>&1 4<&0 1>&2 0</dev/null";

  /** Its input ends with this JVM, however that ends, while a busy worker would not notice. */
  private static final String GUARD = "trap '' INT TERM HUP; read -r line; kill -9 \"$0\"";

  static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(Worker::daemon);

  private final Process process;
  private final Process guard;
  private final Thread listener;

  @SuppressWarnings("JdkObsolete") // The listener's thread writes to it.
  private final StringBuffer printed = new StringBuffer();

  private final AtomicLong turns = new AtomicLong();
  private volatile boolean isLate;

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the guard.
  Worker(List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of("sh", "-c", REDIRECTED, "vecgarch"), command.stream())
                .toList());
    // Each core has a worker of its own.
    Stream.of("OMP", "OPENBLAS", "MKL", "NUMBA")
        .forEach(library -> builder.environment().putIfAbsent(library + "_NUM_THREADS", "1"));
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    process = builder.start();
    guard =
        new ProcessBuilder("sh", "-c", GUARD, Long.toString(process.pid()))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    process.onExit().thenRun(guard.toHandle()::destroyForcibly);
    listener = daemon(this::listen);
    listener.start();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "vecgarch-worker");
    thread.setDaemon(true);
    return thread;
  }

  private void listen() {
    char[] some = new char[8192];
    try (Reader in = new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8)) {
      for (int count = in.read(some); count >= 0; count = in.read(some)) {
        if (System.getenv("VECGARCH_LOG") != null) {
          System.err.print(new String(some, 0, count));
        }
        printed.append(some, 0, count).delete(0, Math.max(0, printed.length() - LAST_WORDS));
      }
    } catch (IOException ended) {
      // There is nothing more to hear.
    }
  }

  /** It throws an IOException if the worker dies. */
  Object ask(List<?> request, double seconds) throws IOException {
    long began = System.nanoTime();
    BooleanSupplier cancelled = Cancellation.signal();
    Future<?> watch =
        CLOCK.scheduleAtFixedRate(
            () -> {
              isLate = (System.nanoTime() - began) / 1e9 > seconds;
              if (isLate || cancelled.getAsBoolean()) {
                close();
              }
            },
            POLL_MILLIS,
            POLL_MILLIS,
            TimeUnit.MILLISECONDS);
    List<?> answer;
    try {
      Pipe.write(request, process.getOutputStream());
      process.getOutputStream().flush();
      answer = (List<?>) Pipe.read(process.getInputStream());
    } catch (IOException e) {
      Cancellation.check();
      if (isLate) {
        throw new FunctionFailure(
            "it took more than the %s s of function-seconds"
                .formatted(BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString()));
      }
      throw e;
    } finally {
      watch.cancel(false);
    }
    if (answer.size() > 1) {
      throw new FunctionFailure((String) answer.get(0), (String) answer.get(1));
    }
    return answer.get(0);
  }

  /** Numbers the times that it has been put to rest. */
  long rest() {
    return turns.incrementAndGet();
  }

  boolean restsSince(long turn) {
    return turns.get() == turn;
  }

  boolean isAlive() {
    return !isLate && process.isAlive();
  }

  /** How it died. */
  FunctionFailure crash() {
    try {
      listener.join(POLL_MILLIS);
      process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close();
    return new FunctionFailure(
        "its process ended with code " + process.onExit().join().exitValue(), printed.toString());
  }

  void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
  }
}
