package org.vecgarch.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.vecgarch.data.Source;

/**
 * A real process that a test started, with its output in files. Closing it ends it and its
 * children.
 */
public final class Launch implements AutoCloseable {
  public static final String LAUNCHER = Path.of("submit", "vecgarch").toAbsolutePath().toString();

  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private final Process process;
  private final Path out;
  private final Path err;

  private Launch(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    out = Files.createTempFile("vecgarch", ".out");
    err = Files.createTempFile("vecgarch", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Launch start(Path folder, Map<String, String> environment, String... command) {
    try {
      return new Launch(folder, environment, List.of(command));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String[] join(List<String> first, String... rest) {
    return Stream.concat(first.stream(), Arrays.stream(rest)).toArray(String[]::new);
  }

  /** Starts the launcher in the project's folder. */
  public static Launch vecgarch(Map<String, String> environment, String... args) {
    return start(Path.of("."), environment, join(List.of(LAUNCHER), args));
  }

  public Process process() {
    return process;
  }

  public String err() {
    return Source.of(err).text();
  }

  /** Waits for something that the process should bring about while it lives. */
  public void await(BooleanSupplier condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(hasEnded(Duration.ofMillis(100)) || Instant.now().isAfter(deadline))
          .as(this::err)
          .isFalse();
    }
  }

  public boolean hasEnded(Duration wait) {
    try {
      return process.waitFor(wait.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public Outcome finish() {
    try {
      assertThat(hasEnded(PATIENCE)).as(this::err).isTrue();
      return new Outcome(process.exitValue(), Source.of(out).text(), err());
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    out.toFile().delete();
    err.toFile().delete();
  }
}
