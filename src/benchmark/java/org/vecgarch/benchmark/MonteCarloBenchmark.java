package org.vecgarch.benchmark;

import static org.vecgarch.benchmark.Benchmarks.HERE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.vecgarch.support.Launch;

/**
 * The processor time of {@code conf/monte-carlo.conf}, Spark's start and the compiler included,
 * beside the last release.
 */
final class MonteCarloBenchmark {

  /** The shipped size is mostly start and compilation, and noisy, so it is measured twice. */
  private static final List<Integer> SIZES = List.of(200, 200, 2000);

  private MonteCarloBenchmark() {}

  /**
   * This checkout runs before and after the release, which cancels a steady drift of the machine.
   */
  static void run() throws IOException {
    Path release = Benchmarks.release();
    for (int size : SIZES) {
      double now = coreSeconds(HERE, size);
      double then = (coreSeconds(release, size) + coreSeconds(release, size)) / 2;
      now = (now + coreSeconds(HERE, size)) / 2;
      System.out.printf(
          Locale.ROOT,
          "%d replications: %.1f core-seconds against %.1f, so %.2f times as many a core-second%n",
          size,
          now,
          then,
          then / now);
    }
  }

  private static double coreSeconds(Path checkout, int replications) throws IOException {
    Path out = Files.createTempDirectory(HERE.resolve("target"), "replications");
    String times =
        Launch.start(
                checkout,
                Map.of("LC_ALL", "C.UTF-8", "TIMEFORMAT", "%U %S"),
                "bash",
                "-c",
                "time submit/vecgarch run conf/monte-carlo.conf --out \"$0\" --set \"$1\""
                    + " >/dev/null 2>&1",
                out.toString(),
                "monte-carlo.replications=" + replications)
            .finish()
            .succeeded()
            .err();
    FileUtils.deleteDirectory(out.toFile());
    return Arrays.stream(times.strip().split(" ")).mapToDouble(Double::parseDouble).sum();
  }
}
