package org.vecgarch.benchmark;

import static org.vecgarch.benchmark.Benchmarks.HERE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.SharedData;

/**
 * Whole processes beside the last release's: the seconds that a user waits, and the core-seconds
 * that a cluster pays.
 */
final class ProcessBenchmark {
  private static final String PAPER = SharedData.file("stocks8-2005-2009.csv").toString();
  private static final Path OUT = HERE.resolve("target/benchmark-out");

  /** The release and the prototype fit the VEC on one scale. */
  private static final String COMMON = " --set vec.scale=common";

  private record Run(double seconds, double coreSeconds, Outcome outcome) {
    double logLikelihood() {
      return outcome.json().get("log_likelihood").asDouble();
    }
  }

  private ProcessBenchmark() {}

  static void commands() throws IOException {
    race("a cold ewma of two assets", 9, "fit \"$0\" --first 2 --model ewma --json", "", PAPER);
    race("the quick start", 3, "run conf/quickstart.conf --out \"$0\"", "", OUT.toString());
    race(
        "dcc, n=30",
        3,
        "fit \"$0\" --model dcc --json",
        "",
        SharedData.file("stocks30-2000-2019.csv").toString());
    race(
        "multiscale, n=200",
        1,
        "fit \"$0\" --model multiscale --to 2008-01-02 --json",
        "",
        SharedData.file("stocks200-2003-2018.csv").toString());
    for (String model : List.of("dcc", "multiscale")) {
      // Every later release opens the file.
      String file = HERE.resolve("target/benchmark-model.json").toString();
      run(Benchmarks.release(), "fit \"$0\" --model " + model + " --save \"$1\"", PAPER, file);
      race(
          "a forecast of 21 days by " + model + ", n=8",
          3,
          "forecast \"$1\" \"$0\" --horizon 21",
          "",
          PAPER,
          file);
    }
  }

  static void vec() throws IOException {
    String one = "fit \"$0\" --starts interior --json";
    Run own = race("vec, n=8, one start", 5, one, COMMON, PAPER);
    double prototype =
        Benchmarks.seconds(
            1,
            () ->
                Benchmarks.python(
                    Path.of(PAPER).resolveSibling("../prototype/vec_prototype.py").toString(),
                    PAPER,
                    "8"));
    System.out.printf(
        Locale.ROOT,
        "  the numpy prototype: %.1f s, %.1f times as long%n",
        prototype,
        prototype / own.seconds);
    race("vec, n=8, auto", 3, "fit \"$0\" --starts auto --json", COMMON, PAPER);
    race("vec, n=12, one start", 1, one + " --first 12", COMMON, years());
  }

  static void fifteen() throws IOException {
    Run run = run(HERE, "fit \"$0\" --starts interior --first 15", years());
    System.out.printf(
        Locale.ROOT, "vec, n=15: %.0f s, %.0f core-seconds%n", run.seconds, run.coreSeconds);
  }

  static void studies() throws IOException {
    for (String study :
        List.of(
            "monte-carlo.replications=200 starts=interior",
            "models=ewma,ccc monte-carlo.observations=100 monte-carlo.replications=20000",
            "models=bekk monte-carlo.observations=1258 monte-carlo.replications=200")) {
      race(
          study,
          1,
          "run conf/monte-carlo.conf --out \"$0\"" + study.replaceAll("^| ", " --set "),
          "",
          OUT.toString());
    }
  }

  /** Thirty stocks in the paper's years. */
  private static String years() throws IOException {
    return Files.write(
            HERE.resolve("target/stocks30-2005-2009.csv"),
            Files.readAllLines(SharedData.file("stocks30-2000-2019.csv")).stream()
                .filter(line -> line.matches("(date|200[5-9]).*"))
                .toList())
        .toString();
  }

  /** In turns, which cancels a drift of the machine. Only this checkout gets {@code more}. */
  private static Run race(String label, int rounds, String command, String more, String... files)
      throws IOException {
    Path release = Benchmarks.release();
    run(HERE, "--version", files);
    List<Run> own = new ArrayList<>();
    List<Run> released = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      own.add(run(HERE, command + more, files));
      released.add(run(release, command, files));
    }
    own.sort(Comparator.comparingDouble(Run::seconds));
    released.sort(Comparator.comparingDouble(Run::seconds));
    Run now = own.get(rounds / 2);
    Run then = released.get(rounds / 2);
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f s, %.2f of %s's; %.1f core-seconds, %.2f of its",
        label,
        now.seconds,
        now.seconds / then.seconds,
        Benchmarks.RELEASE,
        now.coreSeconds,
        now.coreSeconds / then.coreSeconds);
    System.out.printf(
        Locale.ROOT,
        command.contains("--json") ? "; log-likelihood %+.3f%n" : "%n",
        command.contains("--json") ? now.logLikelihood() - then.logLikelihood() : 0);
    return now;
  }

  /** The command names its files as the shell's arguments. */
  private static Run run(Path checkout, String command, String... files) throws IOException {
    Outcome outcome =
        Launch.start(
                checkout,
                Map.of("LC_ALL", "C.UTF-8", "TIMEFORMAT", "%R %U %S"),
                Launch.join(List.of("bash", "-c", "time submit/vecgarch " + command), files))
            .finish();
    FileUtils.deleteDirectory(OUT.toFile());
    if (outcome.code() != 3) {
      // Among thousands of fits, a few may not converge.
      outcome.succeeded();
    }
    String[] times = outcome.err().lines().reduce((earlier, last) -> last).orElseThrow().split(" ");
    return new Run(
        Double.parseDouble(times[0]),
        Double.parseDouble(times[1]) + Double.parseDouble(times[2]),
        outcome);
  }
}
