package org.vecgarch.benchmark;

import static org.vecgarch.benchmark.Benchmarks.HERE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.vecgarch.support.Launch;
import org.vecgarch.support.SharedData;

/** The VEC's whole processes, beside the last release's. */
final class VecBenchmark {
  private record Run(double seconds, double logLikelihood) {}

  private VecBenchmark() {}

  /** Thirty stocks in the paper's years. */
  private static String years() throws IOException {
    return Files.write(
            Path.of("target", "stocks30-2005-2009.csv"),
            Files.readAllLines(SharedData.file("stocks30-2000-2019.csv")).stream()
                .filter(line -> line.matches("(date|200[5-9]).*"))
                .toList())
        .toString();
  }

  /** The clock stops when the process ends: reading its output takes this cold JVM a while. */
  private static Run fit(Path checkout, String heap, String file, int n, String... more) {
    long began = System.nanoTime();
    try (Launch launch =
        Launch.start(
            HERE,
            Map.of("VECGARCH_MEMORY", heap),
            Launch.join(
                List.of(
                    checkout + "/submit/vecgarch",
                    "fit",
                    file,
                    "--first",
                    "" + n,
                    "--starts=interior",
                    "--json"),
                more))) {
      launch.process().onExit().join();
      double seconds = (System.nanoTime() - began) / 1e9;
      return new Run(seconds, launch.finish().json().get("log_likelihood").asDouble());
    }
  }

  static void speed() throws IOException {
    Path release = Benchmarks.release();
    String paper = SharedData.file("stocks8-2005-2009.csv").toString();
    fit(HERE, "", paper, 1);

    for (int n : List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12)) {
      String file = n <= 8 ? paper : years();
      Run now = fit(HERE, "1g", file, n);
      Run then = fit(release, "1g", file, n);
      System.out.printf(
          Locale.ROOT,
          "n=%d, 1 GB: %.2f s against %.2f s, %.2f times as fast; log-likelihood %+.3f%n",
          n,
          now.seconds,
          then.seconds,
          then.seconds / now.seconds,
          now.logLikelihood - then.logLikelihood);
    }
    System.out.printf(
        Locale.ROOT,
        "n=12 on two threads: %.1f s%n",
        fit(HERE, "1g", years(), 12, "--threads", "2").seconds);
  }

  static void fifteen() throws IOException {
    System.out.println("n=15, 4 GB, converged: " + fit(HERE, "4g", years(), 15));
  }
}
