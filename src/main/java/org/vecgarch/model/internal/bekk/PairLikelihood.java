package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Distribution;
import org.vecgarch.optim.internal.Differentiable;

/**
 * The {@link LinearLikelihood} of two assets under a given distribution. Written out, it is several
 * times as fast, and a search from many starts spends its time here. One thread may use an
 * instance.
 */
final class PairLikelihood implements Differentiable {
  /** The days whose determinants are multiplied before one logarithm is taken. */
  private static final int STRETCH = 8;

  private final double[] returns;
  private final Distribution law;
  private final int days;

  /** Rows of vech: the outer products of the returns and, if any, of their negative parts. */
  private final double[] shocks;

  private final Optional<double[]> falls;
  private final double[] added;

  private final double[] path;
  private final double[] slopes;

  PairLikelihood(DMatrixRMaj returns, Optional<DMatrixRMaj> negativeParts, Distribution law) {
    this.returns = returns.data;
    this.law = law;
    days = returns.numRows;
    shocks = Vech.of(2).outerRows(returns).data;
    falls = negativeParts.map(rows -> Vech.of(2).outerRows(rows).data);
    added = new double[3 * days];
    path = Arrays.copyOf(Vech.of(2).vech(Matrices.secondMoment(returns)), 3 * days);
    slopes = new double[3 * days];
  }

  @Override
  public double evaluate(double[] theta, double[] gradient) {
    // θ is [A | B | G | c], nine entries to a matrix.
    falls.ifPresent(rows -> setLagged(theta, rows));
    double value = forwards(theta);
    if (!Double.isFinite(value)) {
      return Double.POSITIVE_INFINITY;
    }
    backwards(theta, gradient);
    addProducts(shocks, gradient, 0);
    addProducts(path, gradient, 9);
    falls.ifPresent(rows -> addProducts(rows, gradient, 18));
    return value;
  }

  /** Sets what each day's falls add to the next day's covariance. */
  private void setLagged(double[] theta, double[] rows) {
    for (int e = 0; e < rows.length; e += 3) {
      for (int j = 0; j < 3; j++) {
        added[e + j] =
            theta[18 + j] * rows[e] + theta[21 + j] * rows[e + 1] + theta[24 + j] * rows[e + 2];
      }
    }
  }

  /** Turns the slopes into adjoints, whose sum is the gradient in c. */
  private void backwards(double[] theta, double[] gradient) {
    double[] b = Arrays.copyOfRange(theta, 9, 18);
    double x = 0;
    double y = 0;
    double z = 0;
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    for (int e = slopes.length - 3; e > 0; e -= 3) {
      double first = (slopes[e] + b[0] * x) + (b[1] * y + b[2] * z);
      double second = (slopes[e + 1] + b[3] * x) + (b[4] * y + b[5] * z);
      z = (slopes[e + 2] + b[6] * x) + (b[7] * y + b[8] * z);
      x = first;
      y = second;
      slopes[e] = x;
      slopes[e + 1] = y;
      slopes[e + 2] = z;
      sumX += x;
      sumY += y;
      sumZ += z;
    }
    gradient[theta.length - 3] += sumX;
    gradient[theta.length - 2] += sumY;
    gradient[theta.length - 1] += sumZ;
  }

  /** The gradient in a loading, which multiplies the lagged rows. */
  private void addProducts(double[] rows, double[] gradient, int at) {
    for (int j = 0; j < 3; j++) {
      double first = 0;
      double second = 0;
      double third = 0;
      for (int e = 3; e < slopes.length; e += 3) {
        double lagged = rows[e - 3 + j];
        first += lagged * slopes[e];
        second += lagged * slopes[e + 1];
        third += lagged * slopes[e + 2];
      }
      gradient[at + 3 * j] += first;
      gradient[at + 3 * j + 1] += second;
      gradient[at + 3 * j + 2] += third;
    }
  }

  /**
   * Minus the log-likelihood. It leaves the path, and each day's derivative in {@link #slopes}. A
   * covariance stays in registers, since the next one waits for it.
   */
  private double forwards(double[] theta) {
    boolean normal = law.isNormal();
    double nu = law.degreesOfFreedom();
    int c = theta.length - 3;
    double x = path[0];
    double y = path[1];
    double z = path[2];
    double sum = 0;
    for (int first = 0; first < days; first += STRETCH) {
      double determinants = 1;
      double distances = 0;
      double tails = 1;
      for (int t = first; t < Math.min(first + STRETCH, days); t++) {
        int e = 3 * t;
        double determinant = x * z - y * y;
        if (!(determinant > 0 && x > 0)) {
          return Double.POSITIVE_INFINITY;
        }
        double scale = 1 / determinant;
        double u = (z * returns[2 * t] - y * returns[2 * t + 1]) * scale;
        double v = (x * returns[2 * t + 1] - y * returns[2 * t]) * scale;
        double distance = u * returns[2 * t] + v * returns[2 * t + 1];
        double weight = normal ? 1 : (nu + 2) / (nu - 2 + distance);
        determinants *= determinant;
        distances += distance;
        tails *= normal ? 1 : 1 + distance / (nu - 2);
        path[e] = x;
        path[e + 1] = y;
        path[e + 2] = z;
        slopes[e] = (z * scale - weight * u * u) / 2;
        slopes[e + 1] = -y * scale - weight * u * v;
        slopes[e + 2] = (x * scale - weight * v * v) / 2;
        double one = next(theta, 0, c, e, x, y, z);
        double two = next(theta, 1, c, e, x, y, z);
        z = next(theta, 2, c, e, x, y, z);
        x = one;
        y = two;
      }
      sum += Math.log(determinants) + (normal ? distances : (nu + 2) * Math.log(tails));
    }
    return sum / 2 - days * law.logDensities(2, new double[1], new double[1])[0];
  }

  /** Entry j of the covariance after the day whose rows begin at e. */
  private double next(double[] theta, int j, int c, int e, double x, double y, double z) {
    double drive =
        theta[c + j]
            + added[e + j]
            + theta[j] * shocks[e]
            + theta[3 + j] * shocks[e + 1]
            + theta[6 + j] * shocks[e + 2];
    return (drive + theta[9 + j] * x) + (theta[12 + j] * y + theta[15 + j] * z);
  }
}
