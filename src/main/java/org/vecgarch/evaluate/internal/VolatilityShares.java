package org.vecgarch.evaluate.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;

/**
 * Diebold and Yilmaz's shares from a model's volatility impulse responses, as in Gabauer (2020). A
 * response is what a large shock adds to the later variances, against a shock of the expected size.
 * In a linear model that is (A + B)^k·A·vech(p p') for the shock's impact p, whatever its size.
 */
public record VolatilityShares(Model model, Decomposition form, int horizon) {
  /** For shocks on the day of a state, which is not changed. */
  public DMatrixRMaj at(Recursion state) {
    double[] today = state.covariance().clone();
    Vech vech = Vech.of(today);
    int n = vech.dimension();
    DMatrixRMaj impacts = form.impacts(vech.math(today));
    DMatrixRMaj squares = new DMatrixRMaj(n, n);
    for (int sender = 0; sender < n; sender++) {
      double[] impact = Matrices.column(impacts, sender);
      double[] rest = Vectors.plus(today, -1, vech.outer(impact));
      for (int i = 0; i < n && (form == Decomposition.GENERALISED || sender == 0); i++) {
        // The shock itself is known, and rounding must not say otherwise.
        rest[vech.position(i, sender)] = 0;
      }
      double[] response = new double[horizon * n];
      for (int sign : model.dynamics().isAsymmetric() ? new int[] {-1, 1} : new int[] {1}) {
        Vectors.add(
            1,
            Vectors.plus(
                variances(state, Vectors.scaled(sign * ImpulseResponses.SHOCK_SIZE, impact), rest),
                -1,
                variances(state, Vectors.scaled(sign, impact), rest)),
            response);
      }
      for (int e = 0; e < response.length; e++) {
        squares.add(e % n, sender, response[e] * response[e]);
      }
    }
    return Decomposition.inPerCent(squares);
  }

  /** Each later day's in turn, after shocks with this mean and this vech of their covariance. */
  private double[] variances(Recursion state, double[] mean, double[] covariance) {
    int n = mean.length;
    Vech vech = Vech.of(n);
    Recursion path = state.copy();
    model
        .measurement()
        .ifPresent(
            own ->
                path.measure(
                    own.expected(
                        path.covariance(),
                        IntStream.range(0, n)
                            .mapToDouble(
                                i ->
                                    Math.sqrt(
                                        mean[i] * mean[i]
                                            + Math.max(0, covariance[vech.position(i, i)])))
                            .toArray())));
    path.observe(mean, covariance);
    double[] out = new double[horizon * n];
    for (int step = 0; step < horizon; step++) {
      double[] expected = path.covariance().clone();
      for (int i = 0; i < n; i++) {
        out[step * n + i] = expected[vech.position(i, i)];
      }
      if (step + 1 < horizon) {
        path.expect(expected);
      }
    }
    return out;
  }
}
