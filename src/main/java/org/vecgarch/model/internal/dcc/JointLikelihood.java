package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.margin.MarginPaths;

/**
 * A correlation model's likelihood in all its parameters: the margins' values, the weights, then
 * the target's entries below its unit diagonal. The target of the falls stays as it is.
 */
final class JointLikelihood implements Likelihood {
  private final DccDynamics shape;
  private final DMatrixRMaj shocks;
  private final Vech vech;
  private final int n;
  private final int firstWeight;
  private final int firstCorrelation;

  JointLikelihood(DccDynamics shape, DMatrixRMaj shocks) {
    this.shape = shape;
    this.shocks = shocks;
    vech = shape.targets().vech();
    n = vech.dimension();
    firstWeight = shape.margins().freeParameters();
    firstCorrelation = firstWeight + shape.weights().length;
  }

  /** The places in a vech of the entries below the diagonal. */
  static int[] pairs(Vech vech) {
    return IntStream.range(0, vech.length()).filter(k -> vech.row(k) != vech.column(k)).toArray();
  }

  DccDynamics dynamics(double[] x) {
    double[] target = Vectors.filled(vech.length(), 1);
    int[] pairs = pairs(vech);
    IntStream.range(0, pairs.length).forEach(k -> target[pairs[k]] = x[firstCorrelation + k]);
    return new DccDynamics(
        shape.margins().with(x),
        new CorrelationTargets(vech, target, shape.targets().negative()),
        Arrays.copyOfRange(x, firstWeight, firstCorrelation),
        shape.first());
  }

  @Override
  public Result at(double[] x, LawChoice tails, Density.Need need) {
    DccDynamics model = dynamics(x);
    MarginPaths paths = new MarginPaths(model.margins(), shocks);
    int length = vech.length();
    DMatrixRMaj covariances = new DMatrixRMaj(shocks.numRows, length);
    double[] q = new double[covariances.data.length];
    double[] residuals = new double[shocks.numRows * n];
    double[] volatilities = new double[n];
    CorrelationState state = new CorrelationState(model.targets(), model.weights());
    for (int t = 0; t < shocks.numRows; t++) {
      for (int i = 0; i < n; i++) {
        volatilities[i] = Math.sqrt(paths.variance(t, i));
        residuals[t * n + i] = shocks.get(t, i) / volatilities[i];
      }
      System.arraycopy(state.q, 0, q, t * length, length);
      state.correlations(volatilities, covariances.data, t * length);
      state.observe(residuals, t * n);
    }
    Density density = Density.of(shocks, Block.of(covariances), tails, need);
    return Likelihood.result(
        density,
        () -> new Sweep(model, paths, q, residuals).gradient(covariances, density.slopes()));
  }

  /** The way back through Q ← S + a·(e e' − S) + g·(n n' − N) + b·(Q − S). */
  private final class Sweep {
    private final MarginPaths paths;
    private final double[] q;
    private final double[] residuals;
    private final double[] target;
    private final double[] negative;
    private final double[] weights;
    private final double[] adjoint = new double[vech.length()];
    private final double[] inTarget = new double[vech.length()];
    private final double[] inWeights = new double[3];

    Sweep(DccDynamics model, MarginPaths paths, double[] q, double[] residuals) {
      this.paths = paths;
      this.q = q;
      this.residuals = residuals;
      target = model.targets().second();
      negative = model.targets().negative();
      weights = Arrays.copyOf(model.weights(), 3);
    }

    double[] gradient(DMatrixRMaj covariances, Block slopes) {
      double[][] inVariances = new double[n][shocks.numRows];
      for (int t = shocks.numRows - 1; t >= 0; t--) {
        double[] inLogVariances = fromTomorrow(t);
        fromToday(t, covariances, slopes, inLogVariances);
        for (int i = 0; i < n; i++) {
          inVariances[i][t] = inLogVariances[i] / paths.variance(t, i);
        }
      }
      // The first Q is the target itself.
      Vectors.add(1, adjoint, inTarget);
      return Vectors.concatenate(
          paths.gradient(inVariances),
          Arrays.copyOf(inWeights, firstCorrelation - firstWeight),
          Arrays.stream(pairs(vech)).mapToDouble(k -> inTarget[k]).toArray());
    }

    /**
     * Carries the adjoint of tomorrow's Q to today's, and returns what reaches today's
     * log-variances through the residuals.
     */
    private double[] fromTomorrow(int t) {
      double[] inLogs = new double[n];
      for (int k = 0; k < adjoint.length; k++) {
        double first = residuals[t * n + vech.row(k)];
        double second = residuals[t * n + vech.column(k)];
        double falls = Math.min(first, 0) * Math.min(second, 0);
        inWeights[0] += adjoint[k] * (q[t * adjoint.length + k] - target[k]);
        inWeights[1] += adjoint[k] * (first * second - target[k]);
        inWeights[2] += adjoint[k] * (falls - negative[k]);
        inTarget[k] += adjoint[k] * (1 - weights[0] - weights[1]);
        double news = adjoint[k] * (weights[1] * first * second + weights[2] * falls) / 2;
        inLogs[vech.row(k)] -= news;
        inLogs[vech.column(k)] -= news;
        adjoint[k] *= weights[0];
      }
      return inLogs;
    }

    /** Adds today's density, through H_ij = Q_ij·√(h_i·h_j / (Q_ii·Q_jj)). */
    private void fromToday(int t, DMatrixRMaj covariances, Block slopes, double[] inLogs) {
      int at = t * adjoint.length;
      double[] scales =
          IntStream.range(0, n)
              .mapToDouble(i -> Math.sqrt(paths.variance(t, i) / q[at + vech.position(i, i)]))
              .toArray();
      double[] halves = new double[n];
      for (int k = 0; k < adjoint.length; k++) {
        double slope = slopes.get(t, k);
        adjoint[k] += slope * scales[vech.row(k)] * scales[vech.column(k)];
        halves[vech.row(k)] += slope * covariances.data[at + k] / 2;
        halves[vech.column(k)] += slope * covariances.data[at + k] / 2;
      }
      for (int i = 0; i < n; i++) {
        inLogs[i] += halves[i];
        adjoint[vech.position(i, i)] -= halves[i] / q[at + vech.position(i, i)];
      }
    }
  }
}
