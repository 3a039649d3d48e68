package org.vecgarch.study.internal.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Law;
import org.vecgarch.model.Model;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.GapFilter;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.Streaming;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Rows.Criteria;

/** A model's covariances over some consecutive days of a panel, and what is made from them. */
public final class Filtered {
  private final Cursor cursor;
  private final int first;
  private final Panel panel;
  private final DMatrixRMaj shocks;
  private final CovariancePath path;
  private final Mahalanobis mahalanobis;
  private final double[] logDensities;
  private final Map<String, double[]> losses = new HashMap<>();
  private Optional<List<MinimumVariance>> free = Optional.empty();

  /** Runs a panel through a model in stretches, so that a wide panel's path is never held whole. */
  public static final class Cursor {
    private final Law law;
    private final Panel panel;
    private final boolean gaps;
    private final List<Life> lives;
    private final DMatrixRMaj daily;
    private final DMatrixRMaj holdings;
    private final Filter filter;
    private final int offset;
    private final List<Loss> further;
    private final BiFunction<FunctionEntry, Filtered, double[]> functions;

    /** {@code offset} is how many days of the whole data come before the panel. */
    public Cursor(
        Model model,
        Panel panel,
        int offset,
        Settings settings,
        BiFunction<FunctionEntry, Filtered, double[]> functions) {
      this.functions = functions;
      further = Loss.of(settings, Loss.Reach.EVERYWHERE);
      this.panel = panel;
      this.offset = offset;
      law = model.law();
      gaps = panel.hasGaps();
      lives = panel.lives();
      DMatrixRMaj shocks = model.shocks(panel);
      daily = Gaps.ofOneDay(shocks);
      holdings = Gaps.holdings(panel.returns());
      filter = new Filter(model.start(panel), shocks);
    }

    /**
     * Moves on to a row, and returns the criteria of the days passed. A panel that is not wide
     * comes in one stretch.
     */
    public Criteria advance(int to, Consumer<Filtered> action) {
      List<DMatrixRMaj> parts = new ArrayList<>();
      while (filter.day() < to) {
        int from = filter.day();
        Filtered stretch =
            new Filtered(
                this, from, from + Math.min(to - from, Streaming.daysAtOnce(panel.dimension())));
        action.accept(stretch);
        parts.add(stretch.scores());
      }
      DMatrixRMaj all = CommonOps_DDRM.concatColumnsMulti(parts.toArray(DMatrixRMaj[]::new));
      Map<String, Double> means = new LinkedHashMap<>();
      further.forEach(
          loss -> means.put(loss.name(), Vectors.mean(Matrices.row(all, 4 + means.size()))));
      return new Criteria(
          all.numCols,
          Vectors.sum(Matrices.row(all, 0)),
          Vectors.mean(Matrices.row(all, 1)),
          Vectors.variance(Matrices.row(all, 2)),
          Vectors.mean(Matrices.row(all, 3)),
          means);
    }

    /**
     * Hears of the model's state before each row from the next one on. The cursor stays where it
     * is.
     */
    public void preview(int to, ObjIntConsumer<Recursion> visitor) {
      Filter own = filter.copy();
      own.walk(to, (row, today) -> visitor.accept(own.state(), row));
    }

    /** The {@link Gaps#holdings} of some rows. */
    public DMatrixRMaj holdings(int from, int to) {
      return Matrices.rows(holdings, from, to);
    }
  }

  /** Moves the cursor's model over some rows. */
  private Filtered(Cursor cursor, int from, int to) {
    this.cursor = cursor;
    first = from;
    panel = cursor.panel.rows(from, to);
    shocks = Matrices.rows(cursor.daily, from, to);
    if (cursor.gaps) {
      DMatrixRMaj rows = new DMatrixRMaj(to - from, Vech.length(shocks.numCols));
      mahalanobis = new Mahalanobis(shocks.numCols, rows.numRows);
      logDensities = new double[rows.numRows];
      for (int t = 0; t < rows.numRows; t++) {
        System.arraycopy(
            cursor.filter.state().covariance(), 0, rows.data, t * rows.numCols, rows.numCols);
        GapFilter.Seen seen = cursor.filter.see();
        mahalanobis.set(t, seen);
        logDensities[t] = seen.logDensity(cursor.law);
      }
      path = new CovariancePath(Vech.of(shocks.numCols), rows);
    } else {
      path = cursor.filter.path(to);
      mahalanobis = path.mahalanobis(shocks);
      logDensities =
          cursor
              .law
              .elliptical()
              .map(mahalanobis::logDensities)
              .orElseGet(() -> path.logDensities(shocks, cursor.law));
    }
  }

  public List<String> assets() {
    return panel.assets();
  }

  /** Those of one day; NaN where an asset has none. */
  public DMatrixRMaj shocks() {
    return shocks;
  }

  public DMatrixRMaj holdings() {
    return cursor.holdings(first, first + path.days());
  }

  /** Whether an asset has entered, and has not left. */
  public boolean isAlive(int t, int asset) {
    return cursor.lives.get(asset).holds(first + t);
  }

  public CovariancePath path() {
    return path;
  }

  public Day day(int t) {
    return Day.of(panel, t, cursor.offset + first);
  }

  public double[] logDensities() {
    return logDensities.clone();
  }

  public double[] qlike() {
    return Vectors.scaled(-1, mahalanobis.logDensities(Distribution.NORMAL));
  }

  /**
   * The minimum-variance portfolio, or no days at all if some covariance is singular or the panel
   * is not of returns.
   */
  public List<MinimumVariance> portfolio() {
    free = free.or(() -> Optional.of(portfolio(false)));
    return free.orElseThrow();
  }

  public List<MinimumVariance> portfolio(boolean longOnly) {
    return invested(() -> MinimumVariance.of(holdings(), panel.unit(), path, longOnly))
        .orElse(List.of());
  }

  private <T> Optional<T> invested(Supplier<T> portfolio) {
    try {
      return Optional.of(portfolio)
          .filter(any -> panel.quantity() == Quantity.RETURNS)
          .map(Supplier::get);
    } catch (ArithmeticException singular) {
      return Optional.empty();
    }
  }

  /** Its net returns with short sales, which are NaN if it has no days. */
  public double[] netReturns() {
    return free.filter(days -> !days.isEmpty())
        .map(days -> days.stream().mapToDouble(MinimumVariance::netReturn).toArray())
        .or(() -> invested(() -> MinimumVariance.netReturns(holdings(), panel.unit(), path)))
        .orElseGet(() -> Vectors.filled(path.days(), Double.NaN));
  }

  double[] by(FunctionEntry loss) {
    return cursor.functions.apply(loss, this);
  }

  /** Each is worked out once. */
  public double[] of(Loss loss) {
    return losses.computeIfAbsent(loss.name(), any -> loss.daily().apply(this));
  }

  private DMatrixRMaj scores() {
    Stream<double[]> criteria =
        Stream.of(logDensities, of(Loss.QLIKE), netReturns(), of(Loss.PROXY));
    return new DMatrixRMaj(
        Stream.concat(criteria, cursor.further.stream().map(this::of)).toArray(double[][]::new));
  }
}
