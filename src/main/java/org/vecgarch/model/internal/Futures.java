package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.risk.EmpiricalTail;
import org.vecgarch.optim.internal.Parallel;
import org.vecgarch.optim.internal.Progress;

/**
 * Simulated days after one state. A row or a tail stands for each step, and the last for their sum.
 *
 * @param covariances of the returns, as vechs
 * @param errors their standard errors, from the spread of batches of paths
 * @param tails of one portfolio's returns, less their means
 */
public record Futures(DMatrixRMaj covariances, DMatrixRMaj errors, List<EmpiricalTail> tails) {
  static final int BATCHES = 20;
  private static final int LARGE = 500_000;

  /**
   * A covariance is the mean of the paths' H. Where {@code exact} holds the expected path, each
   * batch is scaled to its variances. The sum takes weights of its own, which hold its leads and
   * lags.
   *
   * @param seed of the first batch; each has random numbers of its own
   */
  public static Futures simulate(
      Function<RandomGenerator, Simulator> simulators,
      long seed,
      Forecaster.Outset start,
      int horizon,
      int paths,
      double[] weights,
      double[] summedWeights,
      Optional<DMatrixRMaj> exact) {
    int n = weights.length;
    Vech vech = Vech.of(n);
    double[][] returns = new double[horizon + 1][paths];
    DMatrixRMaj mean = new DMatrixRMaj(horizon + 1, vech.length());
    DMatrixRMaj squares = mean.createLike();
    int each = paths / BATCHES;
    double pending = Math.sqrt(Math.max(0, vech.variance(start.pending(), weights)));
    IntFunction<double[]> run =
        batch -> {
          Simulator simulator = simulators.apply(new PolarRandom(seed + batch));
          Recursion origin = start.state().copy();
          Simulator.Paths futures = simulator.new Paths(origin, horizon, each);
          DMatrixRMaj sum = new DMatrixRMaj(horizon, vech.length());
          Filter.Visitor adding =
              (step, today) -> {
                for (int k = 0; k < today.length; k++) {
                  sum.data[step * today.length + k] += today[k];
                }
              };
          for (int path = batch * each; path < (batch + 1) * each; path++) {
            returns[0][path] = pending > 0 ? pending * simulator.random().nextGaussian() : 0;
            returns[horizon][path] = returns[0][path];
            add(futures.next(adding), weights, summedWeights, returns, path);
          }
          CommonOps_DDRM.divide(sum, each);
          exact.ifPresent(expected -> scale(vech, sum, expected));
          return ReturnMoments.covariances(
                  simulator.model().meanTerms(), n, ReturnMoments.later(origin, sum))
              .data;
        };
    // A few at a time, since the covariances of a wide panel's batch are large.
    int together = mean.getNumElements() > LARGE ? 2 : BATCHES;
    for (int done = 0; done < BATCHES; ) {
      int first = done;
      for (double[] own :
          Progress.inTurn(
              first / together,
              BATCHES / together,
              () -> Parallel.map(together, k -> run.apply(first + k)))) {
        done++;
        for (int e = 0; e < own.length; e++) {
          double change = own[e] - mean.data[e];
          mean.data[e] += change / done;
          squares.data[e] += change * (own[e] - mean.data[e]);
        }
      }
    }
    Arrays.setAll(squares.data, e -> Math.sqrt(squares.data[e] / (BATCHES * (BATCHES - 1))));
    return new Futures(
        mean, squares, Workers.map(returns.length, row -> new EmpiricalTail(returns[row])));
  }

  /** Adds a path's portfolio returns to each step's, and to their sum's. */
  private static void add(
      DMatrixRMaj centred, double[] weights, double[] summedWeights, double[][] returns, int path) {
    int n = weights.length;
    double total = 0;
    for (int step = 0; step < centred.numRows; step++) {
      double own = 0;
      for (int i = 0; i < n; i++) {
        own += weights[i] * centred.data[step * n + i];
        total += summedWeights[i] * centred.data[step * n + i];
      }
      returns[step][path] += own;
    }
    returns[centred.numRows][path] += total;
  }

  private static void scale(Vech vech, DMatrixRMaj rows, DMatrixRMaj expected) {
    for (int step = 0; step < rows.numRows; step++) {
      double[] wanted = vech.deviations(Matrices.row(expected, step));
      double[] found = vech.deviations(Matrices.row(rows, step));
      double[] factors =
          vech.outer(
              IntStream.range(0, found.length).mapToDouble(i -> wanted[i] / found[i]).toArray());
      for (int k = 0; k < factors.length; k++) {
        rows.data[step * factors.length + k] *= factors[k];
      }
    }
  }
}
