package org.vecgarch.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.vecgarch.support.Launch;

/** The quick start as a whole process, in turns with the last release. */
final class QuickStartBenchmark {

  private static final int RUNS = 5;

  private QuickStartBenchmark() {}

  static void run() throws IOException {
    Path release = Benchmarks.release();
    double[] now = new double[RUNS];
    double[] then = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      now[run] = seconds(Path.of("").toAbsolutePath());
      then[run] = seconds(release);
    }
    Arrays.sort(now);
    Arrays.sort(then);
    System.out.printf(
        Locale.ROOT,
        "quick start: %.1f s, against %.1f s for %s: %.2f times as long%n",
        now[RUNS / 2],
        then[RUNS / 2],
        Benchmarks.RELEASE,
        now[RUNS / 2] / then[RUNS / 2]);
  }

  private static double seconds(Path checkout) throws IOException {
    Path out = Files.createTempDirectory("quickstart");
    double seconds =
        Benchmarks.seconds(
            1,
            () ->
                Launch.start(
                        checkout,
                        Map.of(),
                        checkout + "/submit/vecgarch",
                        "run",
                        "conf/quickstart.conf",
                        "--out",
                        out.toString())
                    .finish()
                    .succeeded());
    FileUtils.deleteDirectory(out.toFile());
    return seconds;
  }
}
