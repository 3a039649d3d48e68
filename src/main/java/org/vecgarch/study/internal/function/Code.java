package org.vecgarch.study.internal.function;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.Settings;

/** A user's function as it travels to the executors, with the workers that run it in each JVM. */
public final class Code implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A worker that was killed from outside must not cost a row. */
  private static final int ATTEMPTS = 3;

  private static final long IDLE_SECONDS = 30;

  /** The workers that wait, by their code's id. */
  private static final Map<UUID, Deque<Worker>> IDLE = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final FunctionEntry entry;
  private final byte[] content;
  private final String interpreter;
  private final double mostSeconds;
  private String hash = "";

  /** For each return of each asset, as its trial found. */
  private double seconds = 1e-6;

  private Code(FunctionEntry entry, byte[] content, String interpreter, double mostSeconds) {
    this.entry = entry;
    this.content = content;
    this.interpreter = interpreter;
    this.mostSeconds = mostSeconds;
  }

  /** Loads it in a first worker. */
  public static Code load(FunctionEntry entry, Source file, Settings.Workers settings) {
    String interpreter = entry.isPython() ? settings.python() : settings.rscript();
    if (interpreter.contains("/") && !Files.isExecutable(Path.of(interpreter))) {
      throw new InputException("found no program at " + interpreter);
    }
    Code code = new Code(entry, file.bytes(), interpreter, settings.seconds());
    code.release(code.start());
    return code;
  }

  /** Of its code, and of all the user's own functions and values that it uses. */
  public String hash() {
    return hash;
  }

  public double seconds(int dimension, int days) {
    return 1e-3 + seconds * dimension * days;
  }

  void took(double measured, int dimension, int days) {
    seconds = measured / dimension / days;
  }

  /** An executor may lack the driver's interpreter, and then takes its own. */
  private List<String> command() throws IOException {
    String usual =
        entry.isPython() ? System.getenv().getOrDefault("PYSPARK_PYTHON", "python3") : "Rscript";
    String program =
        interpreter.isEmpty()
                || (interpreter.contains("/") && !Files.isExecutable(Path.of(interpreter)))
            ? usual
            : interpreter;
    try (InputStream in =
        Code.class.getResourceAsStream(entry.isPython() ? "worker.py" : "worker.R")) {
      String script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      // R takes only a short expression as an option.
      return entry.isPython()
          ? List.of(program, "-c", script)
          : List.of(
              "env",
              "VECGARCH_WORKER=" + script,
              program,
              "-e",
              "eval(str2expression(Sys.getenv('VECGARCH_WORKER')))");
    }
  }

  private Worker start() {
    String opening = "the function %s cannot be loaded".formatted(entry.name());
    for (int attempt = 1; ; attempt++) {
      Worker worker;
      try {
        worker = new Worker(command());
      } catch (IOException e) {
        throw new InputException(opening + ": " + e.getMessage(), e);
      }
      try {
        String found =
            (String)
                worker.ask(
                    List.of(entry.file(), entry.function(), content),
                    Math.max(IDLE_SECONDS, mostSeconds));
        hash = hash.isEmpty() ? found : hash;
        return worker;
      } catch (FunctionFailure failure) {
        worker.close();
        throw failure.refusal(opening);
      } catch (IOException died) {
        FunctionFailure crash = worker.crash();
        if (attempt == ATTEMPTS) {
          throw crash.refusal(
              opening
                  + (entry.isPython()
                      ? " (the key python names a Python with numpy)"
                      : " (the key rscript names an Rscript)"));
        }
      }
    }
  }

  private Deque<Worker> idle() {
    return IDLE.computeIfAbsent(id, any -> new ConcurrentLinkedDeque<>());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  private void release(Worker worker) {
    long turn = worker.rest();
    idle().push(worker);
    Worker.CLOCK.schedule(
        () -> {
          if (worker.restsSince(turn) && idle().remove(worker)) {
            worker.close();
          }
        },
        IDLE_SECONDS,
        TimeUnit.SECONDS);
  }

  /** Ends the workers that wait in this JVM. */
  public void close() {
    Optional.ofNullable(IDLE.remove(id)).ifPresent(workers -> workers.forEach(Worker::close));
  }

  /** With its two values, and then a generator if it {@code draws}. */
  Object call(FunctionEntry use, int seed, boolean draws, Object first, Object second) {
    List<?> request =
        List.of(
            seed,
            draws,
            List.of(first, second),
            ConfigFactory.parseString(use.arguments()).root().unwrapped());
    for (int attempt = 1; ; ) {
      Worker waiting = idle().poll();
      Worker worker = waiting == null ? start() : waiting;
      try {
        return worker.ask(request, mostSeconds);
      } catch (IOException died) {
        FunctionFailure crash = worker.crash();
        if (waiting == null && ++attempt == ATTEMPTS) {
          throw crash;
        }
      } finally {
        if (worker.isAlive()) {
          release(worker);
        }
      }
    }
  }
}
