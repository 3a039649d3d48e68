package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private final List<double[]> news;

  private final double[] path;
  private final double[] slopes;

  PairLikelihood(DMatrixRMaj returns, Optional<DMatrixRMaj> negativeParts, Distribution law) {
    this.returns = returns.data;
    this.law = law;
    days = returns.numRows;
    news =
        Stream.concat(Stream.of(returns), negativeParts.stream())
            .map(rows -> Vech.of(2).outerRows(rows).data)
            .toList();
    path = Arrays.copyOf(Vech.of(2).vech(Matrices.secondMoment(returns)), 3 * days);
    slopes = new double[3 * days];
  }

  @Override
  public double evaluate(double[] theta, double[] gradient) {
    int intercept = theta.length - 3;
    for (int e = 3; e < path.length; e += 3) {
      path[e] = theta[intercept];
      path[e + 1] = theta[intercept + 1];
      path[e + 2] = theta[intercept + 2];
    }
    // θ is [A | B | G | c], nine entries to a matrix.
    IntStream.range(0, news.size()).forEach(k -> addLagged(theta, 18 * k, news.get(k)));
    addLagged(theta, 9, path);
    double value = density();
    if (!Double.isFinite(value)) {
      return Double.POSITIVE_INFINITY;
    }
    for (int e = slopes.length - 3; e > 3; e -= 3) {
      double first = slopes[e];
      double second = slopes[e + 1];
      double third = slopes[e + 2];
      slopes[e - 3] += theta[9] * first + theta[10] * second + theta[11] * third;
      slopes[e - 2] += theta[12] * first + theta[13] * second + theta[14] * third;
      slopes[e - 1] += theta[15] * first + theta[16] * second + theta[17] * third;
    }
    for (int j = 0; j < 3; j++) {
      for (int k = 0; k < news.size(); k++) {
        addProducts(news.get(k), j, gradient, 18 * k + 3 * j);
      }
      addProducts(path, j, gradient, 9 + 3 * j);
      double sum = 0;
      for (int e = 3 + j; e < slopes.length; e += 3) {
        sum += slopes[e];
      }
      gradient[intercept + j] += sum;
    }
    return value;
  }

  /** Adds to each day's covariance a loading times the day before's row. */
  private void addLagged(double[] theta, int at, double[] rows) {
    for (int e = 3; e < path.length; e += 3) {
      double first = rows[e - 3];
      double second = rows[e - 2];
      double third = rows[e - 1];
      path[e] += theta[at] * first + theta[at + 3] * second + theta[at + 6] * third;
      path[e + 1] += theta[at + 1] * first + theta[at + 4] * second + theta[at + 7] * third;
      path[e + 2] += theta[at + 2] * first + theta[at + 5] * second + theta[at + 8] * third;
    }
  }

  /** The gradient in the column of a loading that multiplies one entry of the lagged rows. */
  private void addProducts(double[] rows, int entry, double[] gradient, int at) {
    double first = 0;
    double second = 0;
    double third = 0;
    for (int e = 3; e < slopes.length; e += 3) {
      double lagged = rows[e - 3 + entry];
      first += lagged * slopes[e];
      second += lagged * slopes[e + 1];
      third += lagged * slopes[e + 2];
    }
    gradient[at] += first;
    gradient[at + 1] += second;
    gradient[at + 2] += third;
  }

  /** Minus the log-likelihood of the path. It leaves each day's derivative in {@link #slopes}. */
  private double density() {
    boolean normal = law.isNormal();
    double nu = law.degreesOfFreedom();
    double sum = 0;
    for (int first = 0; first < days; first += STRETCH) {
      double determinants = 1;
      double distances = 0;
      double tails = 1;
      for (int t = first; t < Math.min(first + STRETCH, days); t++) {
        double determinant = path[3 * t] * path[3 * t + 2] - path[3 * t + 1] * path[3 * t + 1];
        if (!(determinant > 0 && path[3 * t] > 0)) {
          return Double.POSITIVE_INFINITY;
        }
        double scale = 1 / determinant;
        double p11 = path[3 * t + 2] * scale;
        double p21 = -path[3 * t + 1] * scale;
        double p22 = path[3 * t] * scale;
        double u = p11 * returns[2 * t] + p21 * returns[2 * t + 1];
        double v = p21 * returns[2 * t] + p22 * returns[2 * t + 1];
        double distance = u * returns[2 * t] + v * returns[2 * t + 1];
        double weight = normal ? 1 : (nu + 2) / (nu - 2 + distance);
        determinants *= determinant;
        distances += distance;
        tails *= normal ? 1 : 1 + distance / (nu - 2);
        slopes[3 * t] = (p11 - weight * u * u) / 2;
        slopes[3 * t + 1] = p21 - weight * u * v;
        slopes[3 * t + 2] = (p22 - weight * v * v) / 2;
      }
      sum += Math.log(determinants) + (normal ? distances : (nu + 2) * Math.log(tails));
    }
    return sum / 2 - days * law.logDensities(2, new double[1], new double[1])[0];
  }
}
