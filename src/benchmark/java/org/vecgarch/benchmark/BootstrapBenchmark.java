package org.vecgarch.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Moments;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.bootstrap.Targets;
import org.vecgarch.study.internal.table.BootstrapRows.DrawRow;
import org.vecgarch.study.internal.table.BootstrapRows.Estimand;
import org.vecgarch.study.internal.table.BootstrapRows.IntervalRow;
import org.vecgarch.study.internal.table.BootstrapRows.TestRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** How often each kind of bootstrap interval holds a known VEC's true value. */
final class BootstrapBenchmark {
  private static final int SAMPLES = 100;

  private record Verdict(int sample, Estimand quantity, boolean covers) {}

  private BootstrapBenchmark() {}

  static void run() {
    measure("inside its constraints", ModelFile.read(Path.of("conf", "truth-vec.json")));
    measure(
        "on its boundary, as fitted to two stocks",
        Models.fit("vec", SharedData.paper(2), Samples.paperForm()).model());

    measure(
        "on its boundary, as fitted to three stocks",
        Models.fit("vec", SharedData.paper(3), Samples.paperForm()).model());
    measure(
        "on its boundary, without spillover",
        Samples.model(
            "vec",
            "'c': [0.04, 0.02, 0.06], 'A': [[0.08, 0, 0], [0, 0.03, 0], [0, 0, 0.06]], 'B': [[0.88,"
                + " 0, 0], [0, 0.4, 0], [0, 0, 0.88]]"));
    size();
  }

  /**
   * By Giacomini, Politis and White's method: one refit for each sample, and the critical value
   * from all of them.
   */
  private static void size() {
    Model truth =
        Samples.model(
            "diagonal-bekk",
            "'C': [[0.2, 0], [0.08, 0.18]], 'A': [0.28, 0.25], 'B': [0.94, 0.95], 'nu': 5");
    List<MemoryRun> runs =
        IntStream.range(0, 800)
            .parallel()
            .mapToObj(
                seed ->
                    MemoryRun.of(
                        truth.simulate(1258, 500, seed).returns(),
                        "study=bootstrap",
                        "models=bekk",
                        "starts=interior",
                        "bootstrap.against=diagonal-bekk",
                        "bootstrap.replications=1",
                        "standard-errors=false",
                        "seed=" + seed))
            .toList();
    double critical =
        new Percentile(95)
            .evaluate(
                runs.stream()
                    .flatMap(run -> run.list(DrawRow.class).stream())
                    .mapToDouble(DrawRow::statistic)
                    .filter(Double::isFinite)
                    .toArray());
    System.out.printf(
        Locale.ROOT,
        "Size of the test of diagonal-bekk against bekk at 5%%, under t(5) shocks: %.1f%%%n",
        100
            * runs.stream()
                .mapToDouble(run -> run.list(TestRow.class).get(0).statistic())
                .filter(Double::isFinite)
                .map(statistic -> statistic > critical ? 1 : 0)
                .average()
                .orElseThrow());
  }

  private static void measure(String label, Model truth) {
    System.out.println(
        "Coverage of 95% intervals, " + SAMPLES + " samples of 1,258 days, for a truth " + label);
    IntStream.range(0, SAMPLES)
        .parallel()
        .boxed()
        .flatMap(seed -> verdicts(truth, seed))
        .collect(
            Collectors.groupingBy(
                Verdict::quantity,
                TreeMap::new,
                Collectors.groupingBy(
                    Verdict::sample, Collectors.averagingInt(verdict -> verdict.covers ? 1 : 0))))
        .forEach(
            (quantity, shares) -> {
              Moments moments = new Moments();
              shares.values().forEach(moments::add);
              System.out.printf(
                  Locale.ROOT,
                  "  %-17s %.1f%% ± %.1f%% (%d samples)%n",
                  Names.of(quantity),
                  100 * moments.mean(),
                  100 * moments.standardError(),
                  moments.count());
            });
  }

  /** With 39 refits, the interval runs from the lowest to the highest. */
  private static Stream<Verdict> verdicts(Model truth, int seed) {
    Panel panel = truth.simulate(1258, 500, seed).returns();
    MemoryRun run =
        MemoryRun.of(
            panel,
            "study=bootstrap",
            "models=vec",
            "starts=interior",
            "vec.scale=common",
            "bootstrap.replications=39",
            "standard-errors=false",
            "seed=" + seed);
    List<IntervalRow> rows = run.list(IntervalRow.class, row -> Double.isFinite(row.lower()));
    if (rows.isEmpty()) {
      return Stream.of();
    }
    double[] values =
        new Targets(ModelFile.fromJson(run.list(ModelRow.class).get(0).json(), "a fit"), panel)
            .values(truth);
    return IntStream.range(0, values.length)
        .mapToObj(
            k ->
                new Verdict(
                    seed,
                    rows.get(k).quantity(),
                    rows.get(k).lower() <= values[k] && values[k] <= rows.get(k).upper()));
  }
}
