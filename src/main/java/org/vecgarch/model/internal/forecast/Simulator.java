package org.vecgarch.model.internal.forecast;

import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Colouring;
import org.vecgarch.model.internal.Mahalanobis;

/** Draws returns from a model. */
public record Simulator(Model model, Shocks source) {
  /** Fills in one day's shock, given its covariance. The root is room to work in. */
  @FunctionalInterface
  public interface Shocks {
    void draw(CholeskyRoot root, double[] covariance, double[] shock);
  }

  /**
   * Simulated returns, with their shocks and the state on their first day, which give their
   * covariances again.
   */
  public record Sample(Panel returns, DMatrixRMaj shocks, Recursion first) {}

  /** With the model's own distribution. */
  public static Simulator of(Model model, long seed) {
    return of(model, Digest.random(seed, "simulate"));
  }

  static Simulator of(Model model, RandomGenerator random) {
    RandomDataGenerator numbers = RandomDataGenerator.of(random);
    return model
        .law()
        .elliptical()
        .map(law -> colouring(model, noise -> law.draw(numbers, noise)))
        .orElse(
            new Simulator(
                model,
                (root, covariance, shock) ->
                    model.law().sampler(covariance, numbers).accept(shock)));
  }

  private static Simulator colouring(Model model, Consumer<double[]> white) {
    return new Simulator(
        model,
        (root, covariance, shock) -> {
          white.accept(shock);
          Colouring.of(root, covariance).accept(shock);
        });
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
                noise.length));
  }

  /** The noise that would have given a panel, moved to a mean of zero and a covariance of I. */
  public static DMatrixRMaj residuals(Model model, Panel panel) {
    DMatrixRMaj shocks = model.shocks(panel);
    Mahalanobis mahalanobis = new Mahalanobis(shocks.numCols, shocks.numRows);
    CholeskyRoot root = new CholeskyRoot(shocks.numCols);
    double[][] rows = Matrices.toArrays(shocks);
    CovariancePath.scan(
        model.on(panel).dynamics(), shocks, (t, today) -> mahalanobis.set(t, root, today, rows[t]));
    if (!mahalanobis.isDefined()) {
      throw new InputException(
          "the model's covariance is singular on some day, so it has no residuals to draw from");
    }
    DMatrixRMaj raw = new DMatrixRMaj(rows);
    DMatrixRMaj centred = Matrices.centred(raw);
    return Matrices.timesTransposed(
        centred, Matrices.invertLower(Matrices.root(Matrices.secondMoment(centred))));
  }

  /**
   * Returns after {@code burnIn} days that are thrown away, with the first rows of some regressors.
   */
  public Sample sample(int days, int burnIn, Regressors regressors) {
    Regressors values = regressors.select(model.meanTerms().regressors());
    if (regressors.rows() < days) {
      throw new InputException(
          "the regressors have %s rows, and the simulation needs one for each of its %s returns"
              .formatted(regressors.rows(), days));
    }
    int n = model.assets().size();
    DMatrixRMaj shocks = new DMatrixRMaj(burnIn + days, n);
    Recursion recursion =
        model.dynamics().on(regressors.select(model.varianceRegressors()), -burnIn).start();
    Recursion first = recursion;
    CholeskyRoot root = new CholeskyRoot(n);
    double[] shock = new double[n];
    for (int t = -burnIn; t < days; t++) {
      first = t == 0 ? recursion.copy() : first;
      source.draw(root, recursion.covariance(), shock);
      System.arraycopy(shock, 0, shocks.data, (burnIn + t) * n, n);
      recursion.observe(shock);
    }
    DMatrixRMaj centred =
        Matrices.rows(model.meanTerms().centred(shocks, values, burnIn), burnIn, burnIn + days);
    DMatrixRMaj returns = Matrices.minusRow(centred, Vectors.scaled(-1, model.mean()));
    return new Sample(
        Panel.of(model.assets(), List.of(), returns, model.basis().percent())
            .as(model.basis().quantity())
            .withRegressors(regressors),
        Matrices.rows(shocks, burnIn, burnIn + days),
        first);
  }
}
