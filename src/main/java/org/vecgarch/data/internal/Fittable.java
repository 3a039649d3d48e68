package org.vecgarch.data.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** Refuses returns that a model cannot be fitted to. */
public record Fittable(List<String> assets, DMatrixRMaj returns) {
  /** An asset with fewer returns of one day has no volatility to speak of. */
  public static final int FEWEST_OWN = 10;

  /**
   * Below this share of its own variance, what is left of an asset after the others is rounding.
   */
  private static final double COLLINEAR = 1e-8;

  public static Fittable of(Panel panel) {
    return new Fittable(panel.assets(), panel.returns());
  }

  /** For a model without shrinkage. */
  public static int fewestDays(int dimension) {
    return Math.max(Panel.FEWEST_DAYS, 2 * dimension);
  }

  /** The assets that have at least so many returns of one day. */
  public List<String> withHistory(int least) {
    int[] counts = Gaps.counts(Gaps.ofOneDay(returns));
    return IntStream.range(0, counts.length)
        .filter(i -> counts[i] >= least)
        .mapToObj(assets::get)
        .toList();
  }

  public void require(int needed) {
    DMatrixRMaj daily = Gaps.ofOneDay(returns);
    int days = Arrays.stream(Gaps.counts(daily)).max().orElse(0);
    if (days < needed) {
      throw new InputException(
          "too few rows: %s returns, and a fit of %s asset(s) needs at least %s%s"
              .formatted(
                  days,
                  assets.size(),
                  needed,
                  days < Panel.FEWEST_DAYS
                      ? ""
                      : "; multiscale and dcc-nl need only " + Panel.FEWEST_DAYS));
    }
    IntStream.range(0, assets.size())
        .forEach(i -> requireMoves(Gaps.known(Matrices.column(daily, i)), i));
    DMatrixRMaj shared = Matrices.rows(daily, Gaps.fullRows(daily));
    if (shared.numRows >= fewestDays(assets.size())) {
      DMatrixRMaj correlation = Matrices.correlation(Matrices.secondMoment(shared));
      IntStream.range(1, assets.size()).forEach(i -> requireIndependent(correlation, i));
    } else {
      requireDistinct(Matrices.toArrays(Matrices.transpose(daily)));
    }
  }

  private void requireMoves(double[] own, int asset) {
    if (own.length < FEWEST_OWN) {
      throw new InputException(
          "the series '%s' has %s return(s) of one period, and needs %s; leave it out%s"
              .formatted(assets.get(asset), own.length, FEWEST_OWN, without(asset)));
    }
    if (!(Vectors.variance(own) > 1e-14 * Vectors.dot(own, own) / own.length)) {
      throw new InputException(
          "the series '%s' is constant, so it has no variance to model; leave it out%s"
              .formatted(assets.get(asset), without(asset)));
    }
  }

  private String without(int asset) {
    List<String> others = assets.stream().filter(name -> !name.equals(assets.get(asset))).toList();
    return others.isEmpty() ? "" : " with " + Choices.assetsHint(others);
  }

  private void requireApart(int i, int j, double correlation) {
    if (1 - correlation * correlation < COLLINEAR) {
      throw new InputException(
          "the series '%s' duplicates '%s'; leave one of them out%s"
              .formatted(assets.get(i), assets.get(j), without(i)));
    }
  }

  /** Each pair on its common days, where all the assets share too few to tell more. */
  private void requireDistinct(double[][] series) {
    for (int i = 1; i < series.length; i++) {
      for (int j = 0; j < i; j++) {
        requireApart(i, j, correlation(series[i], series[j]));
      }
    }
  }

  private static double correlation(double[] x, double[] y) {
    int count = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int t = 0; t < x.length; t++) {
      if (!Double.isNaN(x[t] + y[t])) {
        count++;
        xx += x[t] * x[t];
        xy += x[t] * y[t];
        yy += y[t] * y[t];
      }
    }
    return count < FEWEST_OWN ? 0 : xy / Math.sqrt(xx * yy);
  }

  /**
   * Turns row i of the correlations into that of their Cholesky factor, whose pivot is what is new.
   */
  private void requireIndependent(DMatrixRMaj work, int i) {
    for (int j = 0; j <= i; j++) {
      double value = work.get(i, j);
      if (j < i) {
        requireApart(i, j, value);
      }
      for (int k = 0; k < j; k++) {
        value -= work.get(i, k) * work.get(j, k);
      }
      if (j == i && value < COLLINEAR) {
        throw new InputException(
            "the series '%s' is a linear combination of the assets before it; leave it out%s"
                .formatted(assets.get(i), without(i)));
      }
      work.set(i, j, j == i ? Math.sqrt(value) : value / work.get(j, j));
    }
  }
}
