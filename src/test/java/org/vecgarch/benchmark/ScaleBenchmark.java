package org.vecgarch.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.Launch;
import org.vecgarch.model.catalog.Json;

/**
 * A Monte Carlo study of two sizes on two cores and a 1 GB driver: its live heap, and how busy the
 * cores are.
 */
final class ScaleBenchmark {
  private static final Duration BETWEEN_COLLECTIONS = Duration.ofSeconds(5);

  private ScaleBenchmark() {}

  static void run() throws IOException {
    measure(1000);
    measure(10_000);
  }

  private static void measure(int replications) throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "scale");
    Path events = Files.createDirectory(folder.resolve("events"));
    Map<String, String> environment =
        Map.of(
            "VECGARCH_MEMORY",
            "1g",
            "VECGARCH_JAVA_OPTIONS",
            "-Xlog:gc:file=" + folder.resolve("gc.log"),
            "VECGARCH_SUBMIT_OPTIONS",
            "--conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false --conf"
                + " spark.eventLog.rolling.enabled=false --conf spark.eventLog.dir="
                + events);
    try (Launch run =
        Launch.vecgarch(
            environment,
            "run",
            "conf/monte-carlo.conf",
            "--master",
            "local[2]",
            "--out",
            folder.resolve("out").toString(),
            "--set",
            "monte-carlo.observations=500",
            "--set",
            "monte-carlo.replications=" + replications)) {
      // Only a full collection shows what is live.
      while (!run.hasEnded(BETWEEN_COLLECTIONS)) {
        Launch.start(
                folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                Long.toString(run.process().pid()),
                "GC.run")
            .finish();
      }
      run.finish()
          .out()
          .lines()
          .filter(line -> line.startsWith("Of "))
          .forEach(System.out::println);
    }
    int[] live =
        Pattern.compile("Pause Full.*->(\\d+)M")
            .matcher(Files.readString(folder.resolve("gc.log")))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .sorted()
            .toArray();
    List<JsonNode> tasks;
    try (Stream<Path> logs = Files.list(events)) {
      tasks =
          Files.readAllLines(
                  logs.filter(log -> !log.getFileName().toString().startsWith("."))
                      .findFirst()
                      .orElseThrow())
              .stream()
              .filter(line -> line.contains("\"SparkListenerTaskEnd\""))
              .map(line -> Json.parse(line, "the event log").get("Task Info"))
              .toList();
    }
    long began =
        tasks.stream().mapToLong(task -> task.get("Launch Time").asLong()).min().orElseThrow();
    long ended =
        tasks.stream().mapToLong(task -> task.get("Finish Time").asLong()).max().orElseThrow();
    long busy =
        tasks.stream()
            .mapToLong(task -> task.get("Finish Time").asLong() - task.get("Launch Time").asLong())
            .sum();
    System.out.printf(
        Locale.ROOT,
        "%d replications: %.0f s from first task to last, cores busy %.1f%%, live heap median %d MB"
            + " and peak %d MB%n",
        replications,
        (ended - began) / 1e3,
        50.0 * busy / (ended - began),
        live[live.length / 2],
        live[live.length - 1]);
  }
}
