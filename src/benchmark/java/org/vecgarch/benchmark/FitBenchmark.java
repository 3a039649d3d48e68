package org.vecgarch.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** Whole fits: as processes, under a heap limit, and in a warm JVM. */
final class FitBenchmark {
  private FitBenchmark() {}

  static void run() throws IOException {
    String paper = SharedData.file("stocks8-2005-2009.csv").toString();
    Path stocks = SharedData.file("stocks30-2000-2019.csv");
    List<String> lines = Files.readAllLines(stocks);
    Path longer = Files.write(Path.of("target", "stocks30-2500-days.csv"), lines.subList(0, 2502));
    Launch.vecgarch(Map.of(), "--version").finish().succeeded();
    process("vec, n=8, 256 MB heap", 1, "256m", paper, "--starts=interior");

    process(
        "vec-shrunk, n=15, 2,500 days, 1 GB heap",
        1,
        "1g",
        longer.toString(),
        "--first",
        "15",
        "--model",
        "vec-shrunk");
    process("dcc, n=30, 5,030 days", 5, "", stocks.toString(), "--model", "dcc");
    process("diagonal-bekk, n=8", 5, "", paper, "--model", "diagonal-bekk");
    for (int n = 1; n <= 8; n++) {
      warm("vec", SharedData.paper(n), n <= 4 ? 41 : 3);
    }
    warm("dcc", SharedData.stocks30(), 3);
    besideGarchMargins();
    warm("diagonal-bekk", SharedData.paper(8), 5);
  }

  static double process(String label, int runs, String heap, String... args) {
    List<Outcome> outcomes = new ArrayList<>();
    double seconds =
        Benchmarks.seconds(
            runs,
            () ->
                outcomes.add(
                    Launch.vecgarch(
                            Map.of("VECGARCH_MEMORY", heap),
                            Launch.join(List.of("fit", "--json"), args))
                        .finish()));
    System.out.printf(
        Locale.ROOT,
        "%s: process %.2f s, log-likelihood %.3f. %s%n",
        label,
        seconds,
        outcomes.get(0).json().get("log_likelihood").asDouble(),
        outcomes
            .get(0)
            .err()
            .lines()
            .filter(line -> line.startsWith("Fitted"))
            .findFirst()
            .orElseThrow());
    return seconds;
  }

  private static void besideGarchMargins() {
    Panel panel = SharedData.stocks30();
    ToDoubleFunction<String> seconds =
        margins ->
            Benchmarks.seconds(
                5, () -> Models.fit("dcc", panel, FitOptions.standard().with("margins", margins)));
    seconds.applyAsDouble("gjr");
    System.out.printf(
        Locale.ROOT,
        "dcc, n=30, GJR over GARCH margins: %.2f%n",
        seconds.applyAsDouble("gjr") / seconds.applyAsDouble("garch"));
  }

  private static void warm(String model, Panel panel, int runs) {
    Supplier<Fit> fit =
        () ->
            Models.fit(
                model, panel, model.equals("vec") ? Samples.paperForm() : FitOptions.standard());
    Benchmarks.seconds(runs, fit::get);
    System.out.printf(
        Locale.ROOT,
        "%s, n=%d, warm: %.0f ms, %s%n",
        model,
        panel.dimension(),
        1e3 * Benchmarks.seconds(runs, fit::get),
        fit.get().effort());
  }
}
