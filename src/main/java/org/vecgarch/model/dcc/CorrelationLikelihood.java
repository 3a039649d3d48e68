package org.vecgarch.model.dcc;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Block;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.Vectors;
import org.vecgarch.model.likelihood.Density;
import org.vecgarch.model.likelihood.Likelihood;
import org.vecgarch.model.likelihood.Tails;

/** The second step's likelihood of standardised residuals, in no weights, (b, a) or (b, a, g). */
record CorrelationLikelihood(DMatrixRMaj residuals, CorrelationTargets targets)
    implements Likelihood {

  static CorrelationLikelihood of(DMatrixRMaj residuals) {
    return new CorrelationLikelihood(residuals, CorrelationTargets.of(residuals));
  }

  @Override
  public Result at(double[] weights, Tails tails, Density.Need need) {
    DMatrixRMaj path = new DMatrixRMaj(residuals.numRows, targets.vech().length());
    CorrelationState state = new CorrelationState(targets, weights);
    double[] ones = Vectors.filled(residuals.numCols, 1);
    for (int t = 0; t < residuals.numRows; t++) {
      state.correlations(ones, path.data, t * path.numCols);
      state.observe(residuals.data, t * residuals.numCols);
    }
    Density density = Density.of(residuals, Block.of(path), tails, need);
    return Likelihood.result(density, () -> gradient(weights, density.slopes()));
  }

  /** Runs the recursion again, with its derivatives, rather than store three more paths. */
  private double[] gradient(double[] weights, Block slopes) {
    CorrelationState state = new CorrelationState(targets, weights);
    double[] memory = new double[state.q.length];
    double[] inQ = new double[state.q.length];
    double[] sums = new double[residuals.numCols];
    double[] out = new double[3];
    for (int t = 0; t < residuals.numRows; t++) {
      throughScaling(state, slopes.data(), slopes.index(t, 0), sums, inQ);
      out[0] += Vectors.dot(inQ, memory);
      out[1] += Vectors.dot(inQ, state.shocks);
      out[2] += weights.length == 3 ? Vectors.dot(inQ, state.falls) : 0;
      state.discount(memory, state.q, targets.second());
      state.observe(residuals.data, t * residuals.numCols);
    }
    return Arrays.copyOf(out, weights.length);
  }

  /** Turns a day's gradient in the correlations into one in Q. */
  private void throughScaling(
      CorrelationState state, double[] slopes, int offset, double[] sums, double[] inQ) {
    Vech vech = targets.vech();
    double[] roots = state.inverseRoots;
    for (int i = 0; i < sums.length; i++) {
      roots[i] = 1 / Math.sqrt(state.q[vech.position(i, i)]);
      sums[i] = 0;
    }
    for (int j = 0; j < sums.length; j++) {
      int diagonal = vech.position(j, j);
      double sum = sums[j];
      for (int i = j + 1; i < sums.length; i++) {
        int k = diagonal + i - j;
        inQ[k] = slopes[offset + k] * roots[i] * roots[j];
        sum += inQ[k] * state.q[k];
        sums[i] += inQ[k] * state.q[k];
      }
      inQ[diagonal] = -0.5 * sum * roots[j] * roots[j];
    }
  }
}
