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

  /**
   * The shipped size is mostly start and compilation, and noisy, so it is measured twice. The last
   * study's fits cost little.
   */
  private static final List<String> STUDIES =
      List.of(
          "monte-carlo.replications=200",
          "monte-carlo.replications=200",
          "monte-carlo.replications=2000",
          "models=ewma,ccc monte-carlo.observations=100 monte-carlo.replications=20000");

  private MonteCarloBenchmark() {}

  /**
   * This checkout runs before and after the release, which cancels a steady drift of the machine.
   */
  static void run() throws IOException {
    Path release = Benchmarks.release();
    for (String study : STUDIES) {
      double now = coreSeconds(HERE, study);
      double then = (coreSeconds(release, study) + coreSeconds(release, study)) / 2;
      now = (now + coreSeconds(HERE, study)) / 2;
      System.out.printf(
          Locale.ROOT,
          "%s: %.1f core-seconds against %.1f, so %.2f times as many a core-second%n",
          study,
          now,
          then,
          then / now);
    }
  }

  private static double coreSeconds(Path checkout, String settings) throws IOException {
    Path out = Files.createTempDirectory(HERE.resolve("target"), "replications");
    String times =
        Launch.start(
                checkout,
                Map.of("LC_ALL", "C.UTF-8", "TIMEFORMAT", "%U %S"),
                "bash",
                "-c",
                "time submit/vecgarch run conf/monte-carlo.conf --out \"$0\" $1"
                    + " >/dev/null 2>&1",
                out.toString(),
                settings.replaceAll("^| ", " --set "))
            .finish()
            .succeeded()
            .err();
    FileUtils.deleteDirectory(out.toFile());
    return Arrays.stream(times.strip().split(" ")).mapToDouble(Double::parseDouble).sum();
  }
}
