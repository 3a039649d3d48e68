package org.vecgarch.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Block;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.GapFilter;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.Streaming;

/**
 * Conditional covariances H_t, one a day. Returns may have {@link org.vecgarch.data.Panel#withGaps
 * gaps}, and a day's density is then that of what was seen.
 */
public final class CovariancePath {
  private final Vech vech;
  private final DMatrixRMaj rows;

  public CovariancePath(Vech vech, DMatrixRMaj rows) {
    this.vech = vech;
    this.rows = rows;
  }

  /** A path from the vech of each day's matrix, one day a row. */
  public static CovariancePath of(int dimension, DMatrixRMaj rows) {
    return new CovariancePath(Vech.of(dimension), rows.copy());
  }

  /**
   * The path of some dynamics over returns less their mean. Row t uses the rows before it alone.
   */
  public static CovariancePath of(Dynamics dynamics, DMatrixRMaj shocks) {
    return new Filter(dynamics.start(), shocks).path();
  }

  /** The number of matrices. */
  public int days() {
    return rows.numRows;
  }

  /** The number of assets. */
  public int dimension() {
    return vech.dimension();
  }

  /** A copy of one day's matrix. Days count from 0. */
  public DMatrixRMaj covariance(int day) {
    return vech.math(rows.data, day * rows.numCols);
  }

  /** One entry of one day's matrix. */
  public double get(int day, int i, int j) {
    return rows.get(day, vech.position(i, j));
  }

  /** A copy of the vech of each day's matrix, one day a row. */
  public DMatrixRMaj vechRows() {
    return rows.copy();
  }

  /** The days from one up to, but without, another. */
  public CovariancePath days(int from, int to) {
    return new CovariancePath(vech, Matrices.rows(rows, from, to));
  }

  /** With NaN for each asset outside its life, where the first day is a row of those lives. */
  public CovariancePath within(List<Life> lives, int firstRow) {
    DMatrixRMaj kept = rows.copy();
    for (int i = 0; i < dimension(); i++) {
      for (int t = 0; t < days(); t++) {
        for (int j = 0; j < dimension() && !lives.get(i).holds(firstRow + t); j++) {
          kept.set(t, vech.position(i, j), Double.NaN);
        }
      }
    }
    return new CovariancePath(vech, kept);
  }

  /** Each day's log-density of returns less their mean. */
  public double[] logDensities(DMatrixRMaj shocks, Law law) {
    if (Gaps.any(shocks)) {
      GapFilter filter = new GapFilter(dimension());
      return IntStream.range(0, days())
          .mapToDouble(t -> filter.see(vech(t), Matrices.row(shocks, t)).logDensity(law))
          .toArray();
    }
    return law.elliptical()
        .map(fast -> mahalanobis(shocks).logDensities(fast))
        .orElseGet(
            () ->
                IntStream.range(0, days())
                    .mapToDouble(t -> law.logDensity(vech(t), Matrices.row(shocks, t)))
                    .toArray());
  }

  public Mahalanobis mahalanobis(DMatrixRMaj shocks) {
    if (!Streaming.isNeeded(dimension())) {
      return Density.of(shocks, Block.of(rows), LawChoice.NORMAL, Density.Need.VALUE).mahalanobis();
    }
    Mahalanobis mahalanobis = new Mahalanobis(dimension(), days());
    CholeskyRoot root = new CholeskyRoot(dimension());
    IntStream.range(0, days())
        .forEach(t -> mahalanobis.set(t, root, vech(t), Matrices.row(shocks, t)));
    return mahalanobis;
  }

  /** One day's lower triangle, column by column. */
  public double[] vech(int day) {
    return Matrices.row(rows, day);
  }
}
