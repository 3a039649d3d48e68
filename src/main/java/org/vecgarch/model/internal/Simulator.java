package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.risk.ParetoTail;
import org.vecgarch.optim.internal.Progress;

/**
 * Draws returns from a model.
 *
 * @param random for the measures, if the model uses any
 */
public record Simulator(Model model, Shocks source, RandomGenerator random) {
  private static final double[] NO_MEASURES = {};

  /** Gives what fills in a new shock of a covariance at each call. The root is room to work in. */
  @FunctionalInterface
  public interface Shocks {
    Consumer<double[]> at(CholeskyRoot root, double[] covariance);
  }

  /**
   * Simulated returns, with their shocks and the state on their first day, which give their
   * covariances again.
   */
  public record Sample(Panel returns, DMatrixRMaj shocks, Recursion first) {
    public CovariancePath covariances() {
      return new Filter(first.copy(), shocks).path();
    }
  }

  /** With the model's own distribution. */
  public static Simulator of(Model model, long seed) {
    return of(model, Digest.random(seed, "simulate"));
  }

  static Simulator of(Model model, RandomGenerator random) {
    RandomDataGenerator numbers = RandomDataGenerator.of(random);
    return model
        .law()
        .elliptical()
        .map(law -> colouring(model, noise -> law.draw(numbers, noise), random))
        .orElse(
            new Simulator(
                model, (root, covariance) -> model.law().sampler(covariance, numbers), random));
  }

  /** With noise of unit variance, which {@code white} fills in. */
  public static Simulator colouring(Model model, Consumer<double[]> white, RandomGenerator random) {
    return new Simulator(
        model, (root, covariance) -> white.andThen(Colouring.of(root, covariance)), random);
  }

  /** With whole days drawn from the model's {@link #residuals}. */
  public static Simulator resampling(Model model, DMatrixRMaj residuals, RandomGenerator random) {
    return colouring(
        model,
        noise ->
            System.arraycopy(
                residuals.data,
                random.nextInt(residuals.numRows) * noise.length,
                noise,
                0,
                noise.length),
        random);
  }

  /**
   * With one portfolio's standardised return drawn from its history, and the assets' shocks
   * Gaussian given that.
   */
  static Simulator historical(
      Model model, double[] weights, ParetoTail history, RandomGenerator random) {
    Vech vech = Vech.of(weights.length);
    return new Simulator(
        model,
        (root, covariance) -> {
          double[] moments = new double[weights.length];
          vech.times(covariance, weights, moments);
          double variance = Vectors.dot(weights, moments);
          Consumer<double[]> colour = Colouring.of(root, covariance);
          return shock -> {
            Arrays.setAll(shock, i -> random.nextGaussian());
            colour.accept(shock);
            Vectors.add(
                variance > 0
                    ? (history.draw(random) * Math.sqrt(variance) - Vectors.dot(weights, shock))
                        / variance
                    : 0,
                moments,
                shock);
          };
        },
        random);
  }

  /** With no asset's shock beyond its limit. */
  Simulator bounded(double[] limits) {
    return new Simulator(
        model,
        (root, covariance) ->
            source
                .at(root, covariance)
                .andThen(
                    shock ->
                        Arrays.setAll(
                            shock, i -> Math.max(-limits[i], Math.min(limits[i], shock[i])))),
        random);
  }

  /**
   * The noise that would have given a panel, moved to a mean of zero and a covariance of I. A shock
   * in a gap is drawn, given what was seen.
   */
  public static DMatrixRMaj residuals(Model model, Panel panel) {
    if (panel.days() <= model.assets().size()) {
      throw new InputException(
          "too few rows: drawing whole days of residuals needs more returns than the %s assets, and there are %s"
              .formatted(model.assets().size(), panel.days()));
    }
    DMatrixRMaj shocks = model.shocks(panel);
    GapFilter filter = new GapFilter(shocks.numCols);
    RandomGenerator random = Digest.random(0, "gaps");
    Mahalanobis mahalanobis = new Mahalanobis(shocks.numCols, shocks.numRows);
    CholeskyRoot root = new CholeskyRoot(shocks.numCols);
    double[][] rows = Matrices.toArrays(shocks);
    new Filter(model.start(panel), shocks)
        .walk(
            (t, today) -> {
              rows[t] = panel.hasGaps() ? completed(filter.see(today, rows[t]), random) : rows[t];
              mahalanobis.set(t, root, today, rows[t]);
            });
    if (!mahalanobis.isDefined()) {
      throw new InputException(
          "the model's covariance is singular on some day, so it has no residuals to draw from");
    }
    DMatrixRMaj raw = new DMatrixRMaj(rows);
    DMatrixRMaj centred = Matrices.centred(raw);
    return Matrices.timesTransposed(
        centred, Matrices.invertLower(Matrices.root(Matrices.secondMoment(centred))));
  }

  private static double[] completed(GapFilter.Seen day, RandomGenerator random) {
    Vech vech = Vech.of(day.mean().length);
    int[] open =
        IntStream.range(0, vech.dimension())
            .filter(i -> day.uncertainty()[vech.position(i, i)] > 0)
            .toArray();
    double[] noise = Arrays.stream(open).mapToDouble(i -> random.nextGaussian()).toArray();
    Colouring.of(new CholeskyRoot(open.length), Vectors.at(day.uncertainty(), vech.positions(open)))
        .accept(noise);
    return Vectors.plus(day.mean(), 1, Vectors.spread(noise, open, vech.dimension(), 0));
  }

  /**
   * Returns after {@code burnIn} days that are thrown away, with the first rows of some regressors.
   */
  public Sample sample(int days, int burnIn, Regressors regressors) {
    requireRows(regressors, days);
    Regressors values = regressors.select(model.meanTerms().regressors());
    return sample(
        model.dynamics().on(regressors.select(model.varianceRegressors()), -burnIn).start(),
        days,
        burnIn,
        regressors,
        shocks ->
            Matrices.minusRow(
                Matrices.rows(
                    model.meanTerms().centred(shocks, values, burnIn), burnIn, burnIn + days),
                Vectors.scaled(-1, model.mean())));
  }

  /** The returns that follow a panel, with the regressors of their own days. */
  public Sample after(Panel past, int days, Regressors regressors) {
    requireRows(regressors, days);
    Panel known = past.withRegressors(regressors.after(past.regressors().first(past.days())));
    Recursion state = Filter.of(model, known).end();
    return sample(
        state,
        days,
        0,
        regressors,
        shocks ->
            Matrices.plus(
                ReturnMoments.means(model, known, known.days(), known.days() + days),
                1,
                model.meanTerms().centred(shocks, Regressors.NONE, 0)));
  }

  private static void requireRows(Regressors regressors, int days) {
    if (regressors.rows() < days) {
      throw new InputException(
          "the regressors have %s rows, and the simulation needs one for each of its %s returns"
              .formatted(regressors.rows(), days));
    }
  }

  private Sample sample(
      Recursion recursion,
      int days,
      int burnIn,
      Regressors regressors,
      UnaryOperator<DMatrixRMaj> toReturns) {
    int n = model.assets().size();
    DMatrixRMaj shocks = new DMatrixRMaj(burnIn + days, n);
    Recursion first = recursion;
    double[][] measures = new double[burnIn + days][];
    CholeskyRoot root = new CholeskyRoot(n);
    double[] shock = new double[n];
    for (int t = -burnIn; t < days; t++) {
      first = t == 0 ? recursion.copy() : first;
      source.at(root, recursion.covariance()).accept(shock);
      System.arraycopy(shock, 0, shocks.data, (burnIn + t) * n, n);
      measures[burnIn + t] = move(recursion, shock);
    }
    Panel panel =
        Panel.of(model.assets(), List.of(), toReturns.apply(shocks), model.basis().percent())
            .as(model.basis().quantity())
            .withRegressors(regressors);
    Optional<DMatrixRMaj> drawn =
        model
            .measurement()
            .map(any -> new DMatrixRMaj(Arrays.copyOfRange(measures, burnIn, burnIn + days)));
    return new Sample(
        drawn
            .map(
                own ->
                    panel.withMeasure(
                        model.measure().orElseThrow(),
                        Matrices.divideColumns(own, model.measurement().orElseThrow().scales())))
            .orElse(panel),
        Matrices.rows(shocks, burnIn, burnIn + days),
        MeasuredRecursion.of(first, drawn));
  }

  /** Moves a recursion on by a drawn day, and returns the measures that it drew for that day. */
  private double[] move(Recursion recursion, double[] shock) {
    double[] measures = NO_MEASURES;
    if (model.measurement().isPresent()) {
      measures = model.measurement().get().draw(recursion.covariance(), shock, random);
      recursion.measure(measures);
    }
    recursion.observe(shock);
    return measures;
  }

  /** A row for each path: the returns summed over some steps after a state, less their means. */
  public DMatrixRMaj sums(Recursion origin, int steps, int paths) {
    Paths futures = new Paths(origin, steps, paths);
    DMatrixRMaj sums = new DMatrixRMaj(paths, model.assets().size());
    for (int path = 0; path < paths; path++) {
      System.arraycopy(
          Matrices.columnSums(futures.next((step, today) -> {})),
          0,
          sums.data,
          path * sums.numCols,
          sums.numCols);
    }
    return sums;
  }

  /** Paths of some steps after one state. They share the factor of their first covariance. */
  final class Paths {
    private final Recursion origin;
    private final DMatrixRMaj shocks;
    private final Consumer<double[]> first;
    private final CholeskyRoot root;
    private final double[] shock;
    private final int count;
    private int drawn;

    Paths(Recursion origin, int steps, int count) {
      this.origin = origin;
      this.count = count;
      shock = new double[model.assets().size()];
      shocks = new DMatrixRMaj(steps, shock.length);
      first = source.at(new CholeskyRoot(shock.length), origin.covariance().clone());
      root = new CholeskyRoot(shock.length);
    }

    /** Each step's returns less their means, until the next path takes their place. */
    DMatrixRMaj next(Filter.Visitor visitor) {
      Cancellation.check();
      Progress.report((double) drawn++ / count);
      Recursion state = shocks.numRows > 1 ? origin.copy() : origin;
      for (int step = 0; step < shocks.numRows; step++) {
        double[] today = state.covariance();
        visitor.on(step, today);
        (step == 0 ? first : source.at(root, today)).accept(shock);
        System.arraycopy(shock, 0, shocks.data, step * shock.length, shock.length);

        if (step + 1 < shocks.numRows) {
          move(state, shock);
        }
      }
      return model.meanTerms().centred(shocks, Regressors.NONE, 0);
    }
  }
}
