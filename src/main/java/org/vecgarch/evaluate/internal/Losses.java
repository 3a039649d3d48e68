package org.vecgarch.evaluate.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;

/** Each day's loss of a covariance forecast. Lower is better. A shock that is NaN adds nothing. */
public final class Losses {
  private Losses() {}

  /** QLIKE: minus the Gaussian log-density, whatever distribution the model was fitted with. */
  public static double[] qlike(DMatrixRMaj shocks, CovariancePath path) {
    return Vectors.scaled(-1, path.logDensities(shocks, Distribution.NORMAL));
  }

  /**
   * The squared Frobenius distance from H_t to z_t z_t'. Unsquared, it would not favour the truth.
   */
  public static double[] frobenius(DMatrixRMaj shocks, CovariancePath path) {
    return frobenius(
        CovariancePath.of(shocks.numCols, Vech.of(shocks.numCols).outerRows(shocks)), path);
  }

  /** The squared Frobenius distance between two paths. */
  public static double[] frobenius(CovariancePath target, CovariancePath path) {
    Vech vech = Vech.of(path.dimension());
    double[] targets = target.vechRows().data;
    double[] errors = Vectors.plus(path.vechRows().data, -1, targets);
    double[] out = new double[path.days()];
    for (int e = 0; e < errors.length; e++) {
      out[e / vech.length()] +=
          Double.isNaN(targets[e])
              ? 0
              : vech.multiplicity(e % vech.length()) * errors[e] * errors[e];
    }
    return out;
  }

  /** The Kullback–Leibler divergence from the true Gaussian: the expected excess QLIKE. */
  public static double[] divergence(CovariancePath truth, CovariancePath path) {
    Vech vech = Vech.of(path.dimension());
    CholeskyRoot root = new CholeskyRoot(path.dimension());
    double[] inverse = new double[vech.length()];
    return IntStream.range(0, path.days())
        .mapToDouble(
            t -> {
              double[] actual = truth.vech(t);
              if (!root.factor(actual)) {
                return Double.POSITIVE_INFINITY;
              }
              double volume = root.logDeterminant();
              if (!root.factor(path.vech(t))) {
                return Double.POSITIVE_INFINITY;
              }
              root.invert(inverse);
              return (vech.inner(inverse, actual)
                      + root.logDeterminant()
                      - volume
                      - path.dimension())
                  / 2;
            })
        .toArray();
  }

  /** The mean absolute error of the correlations, over all pairs; NaN for one asset. */
  public static double[] correlationError(CovariancePath truth, CovariancePath path) {
    int n = path.dimension();
    double[] out = new double[path.days()];
    for (int t = 0; t < out.length; t++) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          out[t] += Math.abs(correlation(truth, t, i, j) - correlation(path, t, i, j));
        }
      }
      out[t] /= n * (n - 1) / 2.0;
    }
    return out;
  }

  private static double correlation(CovariancePath path, int t, int i, int j) {
    return path.get(t, i, j) / Math.sqrt(path.get(t, i, i) * path.get(t, j, j));
  }

  /** The paper's proxy error: the mean over assets of (√H_ii − |z_i|)². */
  public static double[] proxy(DMatrixRMaj shocks, CovariancePath path) {
    double[] out = new double[path.days()];
    for (int t = 0; t < out.length; t++) {
      int seen = 0;
      double sum = 0;
      for (int i = 0; i < shocks.numCols; i++) {
        seen += Double.isNaN(shocks.get(t, i)) ? 0 : 1;
      }
      for (int i = 0; i < shocks.numCols; i++) {
        double error = Math.sqrt(path.get(t, i, i)) - Math.abs(shocks.get(t, i));
        sum += Double.isNaN(shocks.get(t, i)) ? 0 : error * error / seen;
      }
      out[t] = sum;
    }
    return out;
  }

  /**
   * Fissler and Ziegel's loss of a value at risk and its expected shortfall, in the form FZ0. Its
   * differences have no unit.
   */
  public static double fisslerZiegel(
      double loss, double valueAtRisk, double shortfall, double level) {
    return (Math.max(loss - valueAtRisk, 0) / (1 - level) + valueAtRisk) / shortfall
        + Math.log(shortfall)
        - 1;
  }
}
