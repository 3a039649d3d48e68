package org.vecgarch.data;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The log-returns of some assets, or another {@link Quantity}, one period a row and oldest first.
 * "Day" in these names means a row.
 */
public final class Panel implements Serializable {
  /** No model is fitted to fewer returns. */
  public static final int FEWEST_DAYS = 30;

  private static final long serialVersionUID = 3L;

  /**
   * Below this share of its own variance, what is left of an asset after the others is rounding.
   */
  private static final double COLLINEAR = 1e-8;

  private final String[] assets;
  private final LocalDateTime[] times;
  private final boolean intraday;
  private final DMatrixRMaj returns;
  private final boolean percent;
  private final Quantity quantity;
  private final Regressors regressors;

  private Panel(
      List<String> assets,
      List<LocalDateTime> times,
      boolean intraday,
      DMatrixRMaj returns,
      boolean percent,
      Quantity quantity,
      Regressors regressors) {
    this.quantity = quantity;
    this.regressors = regressors;
    this.assets = assets.toArray(String[]::new);
    this.times = times.toArray(LocalDateTime[]::new);
    this.intraday = intraday;
    this.returns = returns;
    this.percent = percent;
  }

  /**
   * A panel of returns, with one date a row or none at all.
   *
   * @param percent whether 1 means one per cent
   */
  public static Panel of(
      List<String> assets, List<LocalDate> dates, DMatrixRMaj returns, boolean percent) {
    return ofTimes(assets, dates.stream().map(LocalDate::atStartOfDay).toList(), returns, percent);
  }

  /** As {@link #of}, with a time of day for each row. If all are midnight, they are plain dates. */
  public static Panel ofTimes(
      List<String> assets, List<LocalDateTime> times, DMatrixRMaj returns, boolean percent) {
    if (assets.size() != returns.numCols || (!times.isEmpty() && times.size() != returns.numRows)) {
      throw new IllegalArgumentException("a panel needs one asset a column, and one date a row");
    }
    if (!Vectors.isFinite(returns.data)) {
      throw new InputException("the returns hold a number that is not finite");
    }
    boolean intraday =
        times.stream().anyMatch(time -> !time.toLocalTime().equals(LocalTime.MIDNIGHT));
    return new Panel(
        assets, times, intraday, returns.copy(), percent, Quantity.RETURNS, Regressors.NONE);
  }

  /** The names, in the columns' order. */
  public List<String> assets() {
    return List.of(assets);
  }

  /** The number of assets. */
  public int dimension() {
    return assets.length;
  }

  /** The number of rows. */
  public int days() {
    return returns.numRows;
  }

  /** The day on which a return ended, if the panel has dates. */
  public Optional<LocalDate> date(int row) {
    return times.length == 0 ? Optional.empty() : Optional.of(times[row].toLocalDate());
  }

  /** The moment at which a return ended, if the panel has times of day. */
  public Optional<LocalDateTime> time(int row) {
    return intraday ? Optional.of(times[row]) : Optional.empty();
  }

  /** A row's time, else its date, in ISO form. */
  public Optional<String> label(int row) {
    return time(row).map(LocalDateTime::toString).or(() -> date(row).map(LocalDate::toString));
  }

  /** How far apart the rows are. */
  public Frequency frequency() {
    return Frequency.of(List.of(times));
  }

  /** A copy of the returns, in the data's units. */
  public DMatrixRMaj returns() {
    return returns.copy();
  }

  /** The variables that go with the rows, if any. */
  public Regressors regressors() {
    return regressors;
  }

  /** The same returns with variables for their mean, which every fit then uses. */
  public Panel withRegressors(Regressors others) {
    if (others.rows() < days()) {
      throw new InputException(
          "the regressors have %s rows, and %s are needed".formatted(others.rows(), days()));
    }
    return new Panel(assets(), List.of(times), intraday, returns, percent, quantity, others);
  }

  /** What the numbers are. */
  public Quantity quantity() {
    return quantity;
  }

  /** The same numbers, taken as another quantity. */
  public Panel as(Quantity other) {
    return new Panel(
        assets(),
        List.of(times),
        intraday,
        returns,
        percent && other == Quantity.RETURNS,
        other,
        regressors);
  }

  /** Whether a return of 1 means one per cent. */
  public boolean isPercent() {
    return percent;
  }

  /** The number that stands for a return of 100%. */
  public double unit() {
    return percent ? 100 : 1;
  }

  /** The same returns, in per cent or as fractions. Other quantities keep their own units. */
  public Panel inUnits(boolean wantPercent) {
    if (quantity != Quantity.RETURNS) {
      return this;
    }
    return new Panel(
        assets(),
        List.of(times),
        intraday,
        Matrices.scaled((wantPercent ? 100 : 1) / unit(), returns),
        wantPercent,
        quantity,
        regressors);
  }

  /** The days from one row up to, but without, another. */
  public Panel rows(int from, int to) {
    List<LocalDateTime> kept =
        times.length == 0 ? List.of() : Arrays.asList(times).subList(from, to);
    return new Panel(
        assets(),
        kept,
        intraday,
        Matrices.rows(returns, from, to),
        percent,
        quantity,
        regressors.from(from));
  }

  /** The first assets. */
  public Panel first(int count) {
    return select(assets().subList(0, count));
  }

  /** The named assets, in the order given. */
  public Panel select(List<String> names) {
    DMatrixRMaj chosen = new DMatrixRMaj(days(), names.size());
    for (int j = 0; j < names.size(); j++) {
      int column = assets().indexOf(names.get(j));
      if (column < 0) {
        throw Names.unknown("asset", names.get(j), assets());
      }
      CommonOps_DDRM.extract(returns, 0, days(), column, column + 1, chosen, 0, j);
    }
    return new Panel(names, List.of(times), intraday, chosen, percent, quantity, regressors);
  }

  /** Refuses a panel that no model can be fitted to: too short, or with a redundant asset. */
  public void requireFittable() {
    int needed = Math.max(FEWEST_DAYS, 2 * dimension());
    if (days() < needed) {
      throw new InputException(
          "too few rows: %s returns, and a fit of %s asset(s) needs at least %s"
              .formatted(days(), dimension(), needed));
    }
    DMatrixRMaj moment = Matrices.secondMoment(returns);
    for (int i = 0; i < dimension(); i++) {
      if (!(Vectors.variance(Matrices.column(returns, i)) > 1e-14 * moment.get(i, i))) {
        throw new InputException(
            "the series '"
                + assets[i]
                + "' is constant, so it has no variance to model; leave it out"
                + without(i));
      }
    }
    DMatrixRMaj correlation = Matrices.correlation(moment);
    for (int i = 1; i < dimension(); i++) {
      requireIndependent(correlation, i);
    }
  }

  private String without(int asset) {
    List<String> others = assets().stream().filter(name -> !name.equals(assets[asset])).toList();
    return others.isEmpty() ? "" : " with " + Choices.assetsHint(others);
  }

  /**
   * Turns row i of the correlations into that of their Cholesky factor, whose pivot is what is new.
   */
  private void requireIndependent(DMatrixRMaj work, int i) {
    for (int j = 0; j <= i; j++) {
      double value = work.get(i, j);
      if (j < i && 1 - value * value < COLLINEAR) {
        throw new InputException(
            "the series '%s' duplicates '%s'; leave one of them out%s"
                .formatted(assets[i], assets[j], without(i)));
      }
      for (int k = 0; k < j; k++) {
        value -= work.get(i, k) * work.get(j, k);
      }
      if (j == i && value < COLLINEAR) {
        throw new InputException(
            "the series '"
                + assets[i]
                + "' is a linear combination of the assets before it; leave it out"
                + without(i));
      }
      work.set(i, j, j == i ? Math.sqrt(value) : value / work.get(j, j));
    }
  }

  /** A SHA-256 of the names, dates and returns, so that the form of the file does not count. */
  public String hash() {
    ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * returns.data.length);
    numbers.asDoubleBuffer().put(returns.data);
    String labels =
        String.join("\n", assets)
            + IntStream.range(0, times.length).mapToObj(row -> label(row).orElseThrow()).toList()
            + (quantity == Quantity.RETURNS ? percent : quantity.noun());
    return Digest.of(labels.getBytes(StandardCharsets.UTF_8), numbers.array());
  }

  /** In words: how many returns, of which assets, and when. */
  public String describe() {
    return "%s %s%s of %s%s"
        .formatted(
            days(),
            frequency().adjective(),
            quantity.noun(),
            Names.list(assets()),
            label(0)
                .map(first -> " from " + first + " to " + label(days() - 1).orElseThrow())
                .orElse(""));
  }
}
