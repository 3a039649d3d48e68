package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Spectrum;

/**
 * The moments that the correlation recursion returns to, as vechs.
 *
 * @param second the mean of e e' over the standardised residuals e
 * @param negative the same for their negative parts
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
record CorrelationTargets(Vech vech, double[] second, double[] negative) {

  static CorrelationTargets of(DMatrixRMaj residuals) {
    Vech vech = Vech.of(residuals.numCols);
    DMatrixRMaj falls = residuals.createLike();
    Arrays.setAll(falls.data, e -> Math.min(residuals.data[e], 0));
    return new CorrelationTargets(
        vech, vech.vech(Matrices.secondMoment(residuals)), vech.vech(Matrices.secondMoment(falls)));
  }

  /** The δ for which a + b + δ·g &lt; 1 keeps Q's intercept positive definite. */
  double asymmetryCost() {
    return Spectrum.of(
            Matrices.congruence(
                Matrices.invertLower(Matrices.root(vech.math(second))), vech.math(negative)))
        .largest();
  }

  /** An order of the assets that the data give, so that the file's does not matter. */
  Comparator<Integer> byMeanCorrelation() {
    double[] sums = Matrices.columnSums(vech.math(second));
    return Comparator.comparingDouble(i -> sums[i]);
  }
}
