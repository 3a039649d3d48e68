package org.vecgarch.benchmark;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.Checks;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.fitting.Attempt;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.Rows.FitRow;

/** How dependably the VEC's search ends, on random real panels. */
final class SearchBenchmark {
  /** The starts of auto were chosen on the 400 panels before these. */
  private static final int FIRST_SEED = 400;

  private record Tried(
      int assets, double interiorGap, double autoGap, double interiorSeconds, double autoSeconds) {}

  private SearchBenchmark() {}

  static void starts() {
    RandomPanels panels = new RandomPanels();
    List<Tried> all =
        IntStream.range(FIRST_SEED, FIRST_SEED + 200)
            .parallel()
            .mapToObj(seed -> tried(panels.get(seed)))
            .toList();
    System.out.printf(
        Locale.ROOT,
        "Of 200 panels, more than 0.1 below the best of all starts: interior %d (%d of the %d with"
            + " four assets or more), by up to %.1f; auto %d, by up to %.1f, at %.2f times the"
            + " cost%n",
        all.stream().filter(one -> one.interiorGap > 0.1).count(),
        all.stream().filter(one -> one.interiorGap > 0.1 && one.assets >= 4).count(),
        all.stream().filter(one -> one.assets >= 4).count(),
        all.stream().mapToDouble(Tried::interiorGap).max().orElseThrow(),
        all.stream().filter(one -> one.autoGap > 0.1).count(),
        all.stream().mapToDouble(Tried::autoGap).max().orElseThrow(),
        all.stream().mapToDouble(Tried::autoSeconds).sum()
            / all.stream().mapToDouble(Tried::interiorSeconds).sum());
  }

  /** Auto's starts are among all, so their fits are shared. */
  private static Tried tried(Panel panel) {
    Map<String, FitRow> fits =
        Start.ALL.stream()
            .collect(
                Collectors.toMap(
                    name -> name,
                    name ->
                        Attempt.run(
                                Key.of(panel.dimension(), "vec"),
                                "vec",
                                panel,
                                FitOptions.standard().withStart(Start.of(name)))
                            .get(0)
                            .row()));
    double best = fits.values().stream().mapToDouble(FitRow::logLikelihood).max().orElseThrow();
    List<FitRow> auto = Start.AUTO.tryAll(start -> fits.get(start.name()), FitRow::logLikelihood);
    FitRow interior = fits.get(Start.INTERIOR.name());
    return new Tried(
        panel.dimension(),
        best - interior.logLikelihood(),
        best - auto.stream().mapToDouble(FitRow::logLikelihood).max().orElseThrow(),
        interior.seconds(),
        auto.stream().mapToDouble(FitRow::seconds).sum());
  }

  static void convergence() {
    RandomPanels panels = new RandomPanels();
    Map<Boolean, IntSummaryStatistics> calls =
        IntStream.range(0, 2000)
            .parallel()
            .mapToObj(
                seed -> {
                  Fit fit = Models.fit("vec", panels.get(seed), FitOptions.standard());
                  Checks.assertFeasibleVec(fit.model());
                  return fit;
                })
            .collect(
                Collectors.partitioningBy(
                    Fit::converged,
                    Collectors.summarizingInt(fit -> fit.effort().gradientCalls())));
    System.out.println(
        "Of 2,000 panels, all inside their constraints, "
            + calls.get(true).getCount()
            + " converged; gradient calls "
            + calls.get(true));
  }
}
