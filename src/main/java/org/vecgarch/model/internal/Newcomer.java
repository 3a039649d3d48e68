package org.vecgarch.model.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * An asset that a model lacks, as a portfolio of the model's assets plus a variance of its own. Its
 * short history corrects the guess that it is like a typical asset, or like its proxy.
 *
 * @param ownVariance what it adds on each step
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Newcomer(String name, double[] loadings, double ownVariance) {
  /** The most days of its history that count. */
  public static final int MOST_DAYS = 250;

  /** The days that each guess weighs. */
  private static final int BETA_DAYS = 15;

  private static final int VARIANCE_DAYS = 5;

  /** The share of its proxy's variance that an asset is taken to add. */
  private static final double BESIDE_PROXY = 0.25;

  /**
   * From its returns before a row.
   *
   * @param peers the places in the model of its proxy, or of the assets that it is like
   * @param modelled the returns of one period of the model's assets, on the same rows as its own
   * @param covariance the vech of that row's forecast
   */
  public static Newcomer of(
      String name, int[] peers, double[] own, DMatrixRMaj modelled, int row, double[] covariance) {
    Vech vech = Vech.of(modelled.numCols);
    double[] equal = Gaps.only(Vectors.filled(modelled.numCols, 1.0 / peers.length), peers);
    double common = vech.variance(covariance, equal);
    double typical =
        peers.length == 1
            ? BESIDE_PROXY * common
            : Math.max(
                common,
                Math.pow(Vectors.norm(Vectors.at(vech.deviations(covariance), peers)), 2)
                        / peers.length
                    - common);
    double[] factor =
        IntStream.range(Math.max(0, row - MOST_DAYS), row)
            .mapToDouble(
                t ->
                    Double.isNaN(own[t])
                        ? Double.NaN
                        : Vectors.mean(Gaps.known(Vectors.at(Matrices.row(modelled, t), peers))))
            .toArray();
    double[] x = Gaps.known(factor);
    double[] y = Vectors.at(Arrays.copyOfRange(own, row - factor.length, row), Gaps.seen(factor));
    double beta =
        (BETA_DAYS * common + Vectors.dot(x, y)) / (BETA_DAYS * common + Vectors.dot(x, x));
    double[] apart = Vectors.plus(y, -beta, x);
    return new Newcomer(
        name,
        Vectors.scaled(beta, equal),
        (VARIANCE_DAYS * typical + Vectors.dot(apart, apart)) / (VARIANCE_DAYS + apart.length));
  }
}
