package org.vecgarch.model.internal.bekk;

import static org.vecgarch.model.internal.bekk.PairTiles.ROW;
import static org.vecgarch.model.internal.bekk.PairTiles.S;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Kernels;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.optim.internal.Differentiable;

/**
 * The {@link LinearLikelihood} of two assets under a given distribution, where a search from many
 * starts spends its time. The days are cut into stretches that lie side by side, so that even the
 * recursions run on whole vectors. One thread may use an instance.
 */
final class PairLikelihood implements Differentiable {
  private final Distribution law;
  private final int days;
  private final int steps;
  private final double[] firstCovariance;
  private final double constant;
  private final double[] returns;

  /** Yesterday's outer products: of the returns and, if any, of their negative parts. */
  private final List<double[]> shocks;

  private final double[] drive;
  private final double[] path;
  private final double[] adjoints;
  private final double[] partials = new double[4 * ROW];

  private PairLikelihood(DMatrixRMaj rows, Optional<DMatrixRMaj> negativeParts, Distribution law) {
    this.law = law;
    days = rows.numRows;
    steps = (days + S - 1) / S;
    firstCovariance = Vech.of(2).vech(Matrices.secondMoment(rows));
    constant = days * law.logDensities(2, new double[1], new double[1])[0];
    returns = series((t, k) -> k < 2 ? rows.get(t, k) : 1);
    shocks =
        Stream.concat(Stream.of(rows), negativeParts.stream())
            .map(Vech.of(2)::outerRows)
            .map(outer -> series((t, k) -> t == 0 ? 0 : outer.get(t - 1, k)))
            .toList();
    drive = new double[returns.length];
    path = drive.clone();
    adjoints = drive.clone();
  }

  /** The fastest likelihood in θ that suits some returns and this JVM. */
  static Differentiable of(
      DMatrixRMaj returns, Optional<DMatrixRMaj> negativeParts, Distribution law) {
    return returns.numCols == 2 && Kernels.best().hasVectors()
        ? new PairLikelihood(returns, negativeParts, law)
        : negativeParts
            .map(parts -> LinearLikelihood.of(returns, parts))
            .orElseGet(() -> LinearLikelihood.of(returns))
            .objective(LawChoice.fixed(law));
  }

  private interface Entry {
    double at(int day, int k);
  }

  /** With a spare row at each end, for the states that the stretches start from. */
  private double[] series(Entry entry) {
    double[] out = new double[(steps + 2) * ROW];
    for (int e = 0; e < 3 * days; e++) {
      int day = e / 3;
      out[(1 + day % steps) * ROW + e % 3 * S + day / steps] = entry.at(day, e % 3);
    }
    return out;
  }

  @Override
  public double evaluate(double[] theta, double[] gradient) {
    // θ is [A | B | G | c], nine entries to a matrix.
    double[] intercept = new double[ROW];
    Arrays.setAll(intercept, e -> theta[theta.length - 3 + e / S]);
    for (int k = 0; k < shocks.size(); k++) {
      PairTiles.combine(
          Arrays.copyOfRange(theta, 18 * k, 18 * k + 9),
          shocks.get(k),
          0,
          k == 0 ? intercept : drive,
          drive,
          ROW,
          ROW);
    }
    for (int j = 0; j < 3; j++) {
      drive[ROW + j * S] = firstCovariance[j];
    }
    DMatrixRMaj memory = DMatrixRMaj.wrap(3, 3, Arrays.copyOfRange(theta, 9, 18));
    DMatrixRMaj across = Matrices.power(memory, steps);
    recur(memory.data, across.data, path, 1);
    double nu = law.degreesOfFreedom();
    boolean normal = law.isNormal();
    PairTiles.score(
        returns, path, normal ? 1 : nu + 2, normal ? 1 : nu - 2, normal ? 0 : 1, adjoints, drive);
    double value = sum(adjoints) / 2 - constant;
    if (!Double.isFinite(value)) {
      return Double.POSITIVE_INFINITY;
    }
    recur(Matrices.transpose(memory).data, Matrices.transpose(across).data, adjoints, -1);
    for (int k = 0; k < shocks.size(); k++) {
      addInner(shocks.get(k), 0, gradient, 18 * k);
    }
    double[] sums = addInner(path, -ROW, gradient, 9);
    for (int j = 0; j < 3; j++) {
      // The first covariance has no intercept.
      gradient[theta.length - 3 + j] += sums[9 + j] - adjoints[ROW + j * S];
    }
    return value;
  }

  /**
   * Runs the drive through a recursion, forwards or back. Each stretch is run from zero, which
   * tells where the next truly starts, and then once more from there.
   */
  private void recur(double[] m, double[] across, double[] out, int move) {
    int first = move > 0 ? ROW : steps * ROW;
    int last = (steps + 1) * ROW - first;
    int starts = first - move * ROW;
    Arrays.fill(out, starts, starts + ROW, 0);
    PairTiles.combine(m, out, -move * ROW, drive, out, first, move * ROW);
    for (int k = 0; k < S - 1; k++) {
      int from = move > 0 ? k : S - 1 - k;
      for (int j = 0; j < 3; j++) {
        out[starts + j * S + from + move] =
            out[last + j * S + from]
                + out[starts + from] * across[j]
                + out[starts + S + from] * across[3 + j]
                + out[starts + 2 * S + from] * across[6 + j];
      }
    }
    PairTiles.combine(m, out, -move * ROW, drive, out, first, move * ROW);
  }

  /**
   * Of the days' terms, with one logarithm for a row. It is NaN unless all covariances are
   * positive.
   */
  private double sum(double[] terms) {
    boolean normal = law.isNormal();
    double perDistance = 1 / (law.degreesOfFreedom() - 2);
    double sum = 0;
    for (int row = ROW; row <= steps * ROW; row += ROW) {
      double determinants = 1;
      double distances = 0;
      double tails = 1;
      for (int at = row; at < row + S; at++) {
        if (!(terms[at] > 0 && terms[at + S] >= 0)) {
          return Double.NaN;
        }
        determinants *= terms[at];
        distances += terms[at + S];
        tails *= normal ? 1 : 1 + perDistance * terms[at + S];
      }
      sum +=
          Math.log(determinants)
              + (normal ? distances : (law.degreesOfFreedom() + 2) * Math.log(tails));
    }
    return sum;
  }

  /**
   * Adds the gradient in a matrix that multiplies a series. Returns it, and then the adjoints'
   * sums.
   */
  private double[] addInner(double[] series, int shift, double[] gradient, int at) {
    for (int lane = 0; lane < S; lane += PairTiles.LANES) {
      PairTiles.inner(series, shift, adjoints, lane, partials);
    }
    double[] sums = new double[12];
    for (int lane = 0; lane < S; lane++) {
      for (int e = 0; e < sums.length; e++) {
        sums[e] += partials[e * S + lane];
      }
    }
    for (int e = 0; e < 9; e++) {
      gradient[at + e] += sums[e];
    }
    return sums;
  }
}
