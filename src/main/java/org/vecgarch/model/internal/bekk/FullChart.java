package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.model.internal.likelihood.Stationarity;
import org.vecgarch.model.internal.likelihood.Theta;
import org.vecgarch.optim.internal.Differentiable;

/** A full BEKK's unknowns as coordinates for the θ of {@link LinearLikelihood}. */
record FullChart(BekkLayout layout) implements Likelihood.Chart {

  @Override
  public double[] point(double[] x) {
    Function<DMatrixRMaj, double[]> columns =
        m -> Matrices.transpose(BekkDynamics.loading(layout.vech(), m)).data;
    return Vectors.concatenate(
        columns.apply(layout.a(x)),
        columns.apply(layout.b(x)),
        layout.form().isAsymmetric() ? columns.apply(layout.g(x)) : new double[0],
        layout.intercept(x));
  }

  private int square() {
    return layout.vech().length() * layout.vech().length();
  }

  @Override
  public double[] pullBack(double[] x, double[] gradient) {
    return Vectors.concatenate(
        layout.interceptGradient(x, gradient, gradient.length - layout.vech().length()),
        inMatrix(layout.a(x), gradient, 0),
        inMatrix(layout.b(x), gradient, square()),
        layout.form().isAsymmetric()
            ? inMatrix(layout.g(x), gradient, 2 * square())
            : new double[0]);
  }

  LinearLikelihood likelihood(DMatrixRMaj returns) {
    return layout.form().isAsymmetric()
        ? LinearLikelihood.of(returns, AsymmetricDynamics.falls(returns))
        : LinearLikelihood.of(returns);
  }

  /**
   * A function of θ with the stationarity barrier, in which half of G counts as a response to
   * shocks.
   */
  Differentiable guard(Differentiable function, double weight) {
    Theta plain = new Theta(layout.vech());
    if (!layout.form().isAsymmetric()) {
      return Stationarity.guard(function, plain, weight);
    }
    Differentiable barrier = Stationarity.guard((theta, gradient) -> 0, plain, weight);
    int square = square();
    return (theta, gradient) -> {
      double[] folded = Arrays.copyOf(theta, plain.size());
      IntStream.range(0, square).forEach(k -> folded[k] += theta[2 * square + k] / 2);
      double[] slope = new double[folded.length];
      double penalty = barrier.evaluate(folded, slope);
      if (!Double.isFinite(penalty)) {
        return penalty;
      }
      double value = function.evaluate(theta, gradient);
      for (int k = 0; k < square; k++) {
        gradient[k] += slope[k];
        gradient[square + k] += slope[square + k];
        gradient[2 * square + k] += slope[k] / 2;
      }
      return value + penalty;
    };
  }

  private double[] inMatrix(DMatrixRMaj m, double[] gradient, int offset) {
    Vech vech = layout.vech();
    int n = vech.dimension();
    double[] out = new double[n * n];
    for (int r = 0; r < vech.length(); r++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double slope = gradient[offset + vech.position(i, j) * vech.length() + r];
          out[vech.row(r) * n + i] += slope * m.get(vech.column(r), j);
          out[vech.column(r) * n + j] += slope * m.get(vech.row(r), i);
        }
      }
    }
    return out;
  }
}
