package org.vecgarch.model.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Cancellation;
import org.vecgarch.linalg.internal.CholeskyRoot;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Law;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;

/**
 * Takes a model's state through some days, one at a time, with or without gaps. Every walk along a
 * path is made of it.
 */
public final class Filter {
  /** Hears of each day's covariance in turn. It must not keep or change the vech. */
  @FunctionalInterface
  public interface Visitor {
    void on(int day, double[] vech);
  }

  private final Recursion state;
  private final DMatrixRMaj shocks;
  private final GapFilter gaps;
  private int day;

  /** It moves the state that it is given. The shocks are returns less their mean, one day a row. */
  public Filter(Recursion state, DMatrixRMaj shocks) {
    this(state, shocks, new GapFilter(shocks.numCols));
  }

  private Filter(Recursion state, DMatrixRMaj shocks, GapFilter gaps) {
    this.state = state;
    this.shocks = shocks;
    this.gaps = gaps;
  }

  /** On the first row of a panel. */
  public static Filter of(Model model, Panel panel) {
    return new Filter(model.start(panel), model.shocks(panel));
  }

  /** One on the same day, which moves on apart from this one. */
  public Filter copy() {
    Filter other = new Filter(state.copy(), shocks, gaps.copy());
    other.day = day;
    return other;
  }

  /** The next row to be seen. */
  public int day() {
    return day;
  }

  public Recursion state() {
    return state;
  }

  /** What is known of the assets that have paused. */
  public GapFilter gaps() {
    return gaps;
  }

  /** Moves on a day. One without gaps costs nothing more. */
  public void next() {
    double[] shock = Matrices.row(shocks, day);
    if (gaps.passes(shock)) {
      state.observe(shock);
      day++;
    } else {
      see();
    }
  }

  /** The same, with what was seen. */
  public GapFilter.Seen see() {
    double[] shock = Matrices.row(shocks, day++);
    boolean isWhole = gaps.passes(shock);
    GapFilter.Seen seen = gaps.see(state.covariance(), shock);
    if (isWhole) {
      state.observe(shock);
    } else {
      state.observe(seen.mean(), seen.uncertainty());
    }
    return seen;
  }

  /** Moves on to a row. */
  public Filter walk(int to, Visitor visitor) {
    while (day < to) {
      Cancellation.check();
      visitor.on(day, state.covariance());
      next();
    }
    return this;
  }

  public Filter walk(Visitor visitor) {
    return walk(shocks.numRows, visitor);
  }

  /** Moves on to a row, without a look at the days between. */
  public Filter to(int row) {
    while (day < row) {
      next();
    }
    return this;
  }

  /** The state after the last row. */
  public Recursion end() {
    return to(shocks.numRows).state;
  }

  /** The covariances of the days up to a row. */
  public CovariancePath path(int to) {
    Vech vech = Vech.of(shocks.numCols);
    int from = day;
    DMatrixRMaj rows = new DMatrixRMaj(to - from, vech.length());
    walk(
        to,
        (t, today) ->
            System.arraycopy(today, 0, rows.data, (t - from) * today.length, today.length));
    return new CovariancePath(vech, rows);
  }

  public CovariancePath path() {
    return path(shocks.numRows);
  }

  /** A row for each day. */
  public DMatrixRMaj volatilities() {
    Vech vech = Vech.of(shocks.numCols);
    DMatrixRMaj rows = shocks.createLike();
    walk(
        (t, today) ->
            System.arraycopy(vech.deviations(today), 0, rows.data, t * rows.numCols, rows.numCols));
    return rows;
  }

  /** Of every day, holding one covariance at a time. */
  public Mahalanobis distances() {
    Mahalanobis days = new Mahalanobis(shocks.numCols, shocks.numRows);
    boolean hasGaps = Gaps.any(shocks);
    while (hasGaps && day < shocks.numRows) {
      Cancellation.check();
      days.set(day, see());
    }
    CholeskyRoot root = new CholeskyRoot(shocks.numCols);
    walk((t, today) -> days.set(t, root, today, Matrices.row(shocks, t)));
    return days;
  }

  /** Of every day. With gaps, a day's density is that of what was seen. */
  public double[] logDensities(Law law) {
    if (law.elliptical().isPresent()) {
      return distances().logDensities(law.elliptical().orElseThrow());
    }
    double[] out = new double[shocks.numRows];
    if (Gaps.any(shocks)) {
      Arrays.setAll(out, t -> see().logDensity(law));
    }
    walk((t, today) -> out[t] = law.logDensity(today, Matrices.row(shocks, t)));
    return out;
  }
}
