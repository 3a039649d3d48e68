package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.internal.risk.EmpiricalTail;

/**
 * Simulated days after one state. A row or a tail stands for each step, and the last for their sum.
 *
 * @param covariances of the returns, as vechs
 * @param errors their standard errors, from the spread of batches of paths
 * @param tails of one portfolio's returns, less their means
 */
public record Futures(DMatrixRMaj covariances, DMatrixRMaj errors, List<EmpiricalTail> tails) {
  static final int BATCHES = 20;

  /**
   * A covariance is the mean of the paths' H. Where {@code exact} holds the expected path, each
   * batch is scaled to its variances. The sum takes weights of its own, which hold its leads and
   * lags.
   */
  public static Futures simulate(
      Simulator simulator,
      Forecaster.Outset start,
      int horizon,
      int paths,
      double[] weights,
      double[] summedWeights,
      Optional<DMatrixRMaj> exact) {
    int n = weights.length;
    Vech vech = Vech.of(n);
    MeanTerms terms = simulator.model().meanTerms();
    double[][] returns = new double[horizon + 1][paths];
    DMatrixRMaj mean = new DMatrixRMaj(horizon + 1, vech.length());
    DMatrixRMaj squares = mean.createLike();
    DMatrixRMaj sum = new DMatrixRMaj(horizon, vech.length());
    Simulator.Paths futures = simulator.new Paths(start.state(), horizon, paths);
    Filter.Visitor adding =
        (step, today) -> {
          for (int k = 0; k < today.length; k++) {
            sum.data[step * today.length + k] += today[k];
          }
        };
    int each = paths / BATCHES;
    double pending = Math.sqrt(Math.max(0, vech.variance(start.pending(), weights)));
    for (int batch = 1; batch <= BATCHES; batch++) {
      sum.zero();
      for (int path = (batch - 1) * each; path < batch * each; path++) {

        returns[0][path] = pending > 0 ? pending * simulator.random().nextGaussian() : 0;
        returns[horizon][path] = returns[0][path];
        DMatrixRMaj centred = futures.next(adding);
        for (int step = 0; step < horizon; step++) {
          for (int i = 0; i < n; i++) {
            returns[step][path] += weights[i] * centred.data[step * n + i];
            returns[horizon][path] += summedWeights[i] * centred.data[step * n + i];
          }
        }
      }
      CommonOps_DDRM.divide(sum, each);
      exact.ifPresent(expected -> scale(vech, sum, expected));
      double[] own =
          ReturnMoments.covariances(terms, n, ReturnMoments.later(start.state(), sum)).data;
      for (int e = 0; e < own.length; e++) {
        double change = own[e] - mean.data[e];
        mean.data[e] += change / batch;
        squares.data[e] += change * (own[e] - mean.data[e]);
      }
    }
    Arrays.setAll(squares.data, e -> Math.sqrt(squares.data[e] / (BATCHES * (BATCHES - 1))));
    return new Futures(mean, squares, Arrays.stream(returns).map(EmpiricalTail::new).toList());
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
