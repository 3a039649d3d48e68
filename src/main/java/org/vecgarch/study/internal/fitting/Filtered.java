package org.vecgarch.study.internal.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.evaluate.internal.Losses;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Law;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.Streaming;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Rows.Criteria;

/** A model's covariances over some consecutive days of a panel, and what is made from them. */
public final class Filtered {
  private final Panel panel;
  private final DMatrixRMaj shocks;
  private final CovariancePath path;
  private final Law law;
  private final int offset;
  private final Mahalanobis mahalanobis;
  private final List<MinimumVariance> portfolio;

  /** Runs a panel through a model in stretches, so that a wide panel's path is never held whole. */
  public static final class Cursor {
    private final Model model;
    private final Panel panel;
    private final DMatrixRMaj shocks;
    private final Recursion recursion;
    private final int offset;
    private int next;

    /** {@code offset} is how many days of the whole data come before the panel. */
    public Cursor(Model model, Panel panel, int offset) {
      this.model = model;
      this.panel = panel;
      this.offset = offset;
      shocks = model.shocks(panel);
      recursion = model.on(panel).dynamics().start();
    }

    /**
     * Moves on to a row, and returns the criteria of the days passed. A panel that is not wide
     * comes in one stretch.
     */
    public Criteria advance(int to, Consumer<Filtered> action) {
      List<DMatrixRMaj> parts = new ArrayList<>();
      while (next < to) {
        Cancellation.check();
        int end = next + Math.min(to - next, Streaming.daysAtOnce(panel.dimension()));
        DMatrixRMaj own = Matrices.rows(shocks, next, end);
        Filtered stretch =
            new Filtered(
                panel.rows(next, end),
                own,
                CovariancePath.follow(recursion, own),
                model.law(),
                offset + next);
        action.accept(stretch);
        parts.add(stretch.scores());
        next = end;
      }
      DMatrixRMaj all = CommonOps_DDRM.concatColumnsMulti(parts.toArray(DMatrixRMaj[]::new));
      return new Criteria(
          all.numCols,
          Vectors.sum(Matrices.row(all, 0)),
          Vectors.mean(Matrices.row(all, 1)),
          Vectors.variance(Matrices.row(all, 2)),
          Vectors.mean(Matrices.row(all, 3)));
    }

    /** The state before the next row. */
    public Recursion state() {
      return recursion.copy();
    }
  }

  private Filtered(Panel panel, DMatrixRMaj shocks, CovariancePath path, Law law, int offset) {
    this.panel = panel;
    this.shocks = shocks;
    this.path = path;
    this.law = law;
    this.offset = offset;
    mahalanobis = path.mahalanobis(shocks);
    portfolio = portfolio(false);
  }

  public Panel panel() {
    return panel;
  }

  public DMatrixRMaj shocks() {
    return shocks;
  }

  public CovariancePath path() {
    return path;
  }

  public Day day(int t) {
    return Day.of(panel, t, offset);
  }

  public double[] logDensities() {
    return law.elliptical()
        .map(mahalanobis::logDensities)
        .orElseGet(() -> path.logDensities(shocks, law));
  }

  public double[] qlike() {
    return Vectors.scaled(-1, mahalanobis.logDensities(Distribution.NORMAL));
  }

  /**
   * The minimum-variance portfolio, or no days at all if some covariance is singular or the panel
   * is not of returns.
   */
  public List<MinimumVariance> portfolio() {
    return portfolio;
  }

  public List<MinimumVariance> portfolio(boolean longOnly) {
    try {
      return panel.quantity() == Quantity.RETURNS
          ? MinimumVariance.of(panel, path, longOnly)
          : List.of();
    } catch (ArithmeticException singular) {
      return List.of();
    }
  }

  /** Its net returns, which are NaN if it has no days. */
  public double[] netReturns() {
    return portfolio.isEmpty()
        ? Vectors.filled(path.days(), Double.NaN)
        : portfolio.stream().mapToDouble(MinimumVariance::netReturn).toArray();
  }

  private DMatrixRMaj scores() {
    return new DMatrixRMaj(
        new double[][] {logDensities(), qlike(), netReturns(), Losses.proxy(shocks, path)});
  }
}
