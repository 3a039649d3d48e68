package org.vecgarch.model.internal.margin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * Fits one series with unit mean square. The likelihood has local optima: in β, and, after a few
 * huge days, between a weak and a strong response and between the signs of the leverage effect. So
 * a grid is scored first, and searches start from the best point of each promising region.
 */
final class MarginSearch {
  private static final double[] MEMORIES = {0.01, 0.3, 0.6, 0.8, 0.9, 0.95, 0.98, 0.993, 0.998};

  /** α as a share of what β leaves: weak responses, then strong ones. */
  private static final double[][] RESPONSES = {{0.04, 0.25}, {0.7, 0.97}};

  private static final double[] TILTS = {-0.9, 0, 0.9};
  private static final Distribution TYPICAL_TAILS = new Distribution(6);

  private static final int BEST_REGIONS = 2;

  /** How far behind the best a region may be and still hide the maximum. */
  private static final double FLAT = 6;

  /** The same where one day holds this share of all squares, and the grid is a poorer guide. */
  private static final double WIDE_MARGIN = 60;

  private static final double DOMINANT = 0.03;

  /** A fitted margin, with its law and the value of {@link IndependentObjective}. */
  record Found(Margin margin, UnivariateLaw law, double value, boolean converged, Effort effort) {}

  private record Scored(Margin margin, double value) {}

  private final double[] series;
  private final Margin form;
  private final Distribution firstLaw;
  private final IndependentObjective objective;
  private final boolean inOnePass;

  MarginSearch(double[] series, Margin form, boolean student) {
    this.series = series;
    this.form = form;
    inOnePass = !student && GaussianPass.suits(form);
    firstLaw = student ? TYPICAL_TAILS : Distribution.NORMAL;
    objective = new IndependentObjective(new double[][] {series}, form, student);
  }

  /**
   * The best optimum that responds to shocks, or else a constant variance. Without a response β is
   * not identified, and would only fit a drift away from the first variance.
   */
  Found find(List<Margin> moreStarts) {
    return find(moreStarts, new HashMap<>());
  }

  /**
   * {@code simpler} holds the fits of nested forms, by their values' names, since several forms may
   * hold one.
   */
  private Found find(List<Margin> moreStarts, Map<List<String>, Found> simpler) {
    List<Margin> nested = new ArrayList<>();
    for (Margin other : form.nested()) {
      if (!simpler.containsKey(other.names())) {
        simpler.put(
            other.names(),
            new MarginSearch(series, other, !firstLaw.isNormal()).find(List.of(), simpler));
      }
      nested.add(form.holding(simpler.get(other.names()).margin));
    }
    List<Solution> found = new ArrayList<>();
    Stream.of(starts(), moreStarts.stream(), nested.stream())
        .flatMap(all -> all)
        .forEachOrdered(start -> found.add(from(start, found)));
    Margin leader = objective.margins(Solution.best(found).point()).get(0);
    if (leader.activeConstraint().isPresent()) {
      // The gradient vanishes on a bound, so a search may rest there although the inside is better.
      found.add(from(leader.with(Vectors.scaled(0.97, leader.values())), List.of()));
      if (!nested.isEmpty()) {
        // A lag that the nested fit lacks is at zero, where scaling leaves it.
        double[] typical = form.like(0.02, 0.08, 0.9, 0).values();
        found.add(
            from(
                leader.with(Vectors.plus(Vectors.scaled(0.9, leader.values()), 0.1, typical)),
                List.of()));
      }
    }
    Effort effort = found.stream().map(Solution::effort).reduce(Effort.NONE, Effort::plus);
    if (!resemblesGarch()) {
      return found(Solution.best(found), effort);
    }
    Found constant = constant(effort);
    return found.stream()
        .filter(
            solution ->
                objective.margins(solution.point()).get(0).respondsToShocks()
                    && solution.value() < constant.value)
        .reduce(Solution::orBetter)
        .map(best -> found(best, effort))
        .orElse(constant);
  }

  private Found found(Solution best, Effort effort) {
    return new Found(
        objective.margins(best.point()).get(0),
        Elliptical.marginOf(objective.law(best.point())),
        best.value(),
        best.converged(),
        effort);
  }

  /**
   * A form that cannot be {@link Margin#like} a constant variance has its own start, and no use for
   * the grid.
   */
  private boolean resemblesGarch() {
    return !form.like(1, 0, 0, 0).respondsToShocks();
  }

  private Solution from(Margin start, List<Solution> known) {
    double[] x = objective.coordinates(List.of(start), firstLaw);
    // Every fit's tests need Gaussian GJRs, for which loading Breeze would take longer than the
    // search.
    return inOnePass || !(form instanceof FirstOrder)
        ? QuasiNewton.minimiseDensely(
            inOnePass ? this::onePass : objective,
            x,
            objective.scales(),
            QuasiNewton.Settings.SMALL,
            known)
        : QuasiNewton.minimise(objective, x, objective.scales(), QuasiNewton.Settings.SMALL);
  }

  private double onePass(double[] x, double[] gradient) {
    double[] inValues = new double[x.length];
    double value = GaussianPass.evaluate(series, form.at(x), inValues);
    Vectors.add(1, form.pullBack(x, inValues), gradient);
    return value;
  }

  private Found constant(Effort effort) {
    double variance = 1;
    Distribution law = firstLaw;
    for (double before = 0;
        !law.isNormal()
            && Math.abs(variance - before) > 1e-4 * variance
            && variance > Garch.SMALLEST_OMEGA; ) {
      before = variance;
      objective.value(List.of(form.like(variance, 0, 0, 0)), law);
      double[] distances = objective.distances();
      Distribution best = Distribution.bestStudent(1, distances, day -> 1);
      variance *=
          Arrays.stream(distances)
              .map(distance -> best.weight(1, distance) * distance)
              .average()
              .orElseThrow();
      law = best;
    }
    Margin margin = form.like(variance, 0, 0, 0);
    return new Found(
        margin, Elliptical.marginOf(law), objective.value(List.of(margin), law), true, effort);
  }

  private Stream<Margin> starts() {
    if (!resemblesGarch()) {
      return Stream.of(form.like(0.02, 0.08, 0.9, 0));
    }
    double[] squares = Arrays.stream(series).map(value -> value * value).sorted().toArray();
    // A few huge days can make up most of the mean square.
    double trimmed =
        Math.max(
            1e-4,
            Arrays.stream(squares, 0, squares.length - 1 - squares.length / 100)
                .average()
                .orElse(1));
    List<Double> levels = trimmed < 0.8 ? List.of(1.0, trimmed) : List.of(1.0);
    List<Scored> regions = new ArrayList<>();
    for (double beta : MEMORIES) {
      for (double tilt : form.isAsymmetric() ? TILTS : new double[1]) {
        for (double[] responses : RESPONSES) {
          regions.add(best(beta, tilt, responses, levels));
        }
      }
    }
    regions.sort(Comparator.comparingDouble(Scored::value));
    objective.value(List.of(regions.get(0).margin), firstLaw);
    double largest = Arrays.stream(objective.distances()).max().orElseThrow();
    double limit = regions.get(0).value + (largest > DOMINANT * series.length ? WIDE_MARGIN : FLAT);
    return IntStream.range(0, regions.size())
        .filter(k -> k < BEST_REGIONS || regions.get(k).value < limit)
        .mapToObj(k -> regions.get(k).margin);
  }

  private Scored best(double beta, double tilt, double[] responses, List<Double> levels) {
    Scored best = new Scored(form, Double.POSITIVE_INFINITY);
    for (double response : responses) {
      double alpha = response * (1 - beta);
      // Where α nearly fills what β leaves, the mean square says little about ω.
      double[] shares =
          response < 0.9 ? new double[] {1 - response} : new double[] {0.3 * (1 - beta), 0.6};
      for (double level : levels) {
        for (double share : shares) {
          Margin margin = form.like(level * share * (1 - beta), alpha, beta, tilt);
          double value =
              inOnePass
                  ? GaussianPass.value(series, margin)
                  : objective.value(List.of(margin), firstLaw);
          best = value < best.value ? new Scored(margin, value) : best;
        }
      }
    }
    return best;
  }
}
