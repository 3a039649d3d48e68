package org.vecgarch.data;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * The log-returns of some assets, or another {@link Quantity}, one period a row and oldest first.
 * "Day" in these names means a row.
 *
 * <p>In a panel {@link #withGaps with gaps}, NaN is a day without a quote. An asset's first return
 * is of one day, and each later one is its move since the one before.
 */
public final class Panel implements Serializable {
  /** No model is fitted to fewer returns. */
  public static final int FEWEST_DAYS = 30;

  private static final long serialVersionUID = 7L;

  private final String[] assets;
  private final Rows rows;
  private final DMatrixRMaj returns;
  private final boolean percent;
  private final Quantity quantity;
  private final Regressors regressors;
  private final Measures measures;

  /** The most days that it has been found to have enough for. */
  private transient volatile int fittable;

  /**
   * @param times empty without dates
   * @param opening when the first return began; null if that is not known
   */
  private record Rows(
      List<LocalDateTime> times, boolean intraday, LocalDateTime opening, List<Integer> lines)
      implements Serializable {
    Rows {
      times = List.copyOf(times);
      lines = List.copyOf(lines);
    }
  }

  private Panel(
      List<String> assets,
      Rows rows,
      DMatrixRMaj returns,
      boolean percent,
      Quantity quantity,
      Regressors regressors,
      Measures measures) {
    this.assets = assets.toArray(String[]::new);
    this.rows = rows;
    this.returns = returns;
    this.percent = percent;
    this.quantity = quantity;
    this.regressors = regressors;
    this.measures = measures;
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
    Panel panel = withGaps(assets, times, returns, percent);
    if (panel.hasGaps()) {
      throw notFinite();
    }
    return panel;
  }

  /** As {@link #ofTimes}, with NaN where an asset has no quote. */
  public static Panel withGaps(
      List<String> assets, List<LocalDateTime> times, DMatrixRMaj returns, boolean percent) {
    if (assets.size() != returns.numCols || (!times.isEmpty() && times.size() != returns.numRows)) {
      throw new IllegalArgumentException("a panel needs one asset a column, and one date a row");
    }
    if (Arrays.stream(returns.data).anyMatch(Double::isInfinite)) {
      throw notFinite();
    }
    boolean intraday =
        times.stream().anyMatch(time -> !time.toLocalTime().equals(LocalTime.MIDNIGHT));
    Rows rows = new Rows(times, intraday, null, List.of());
    return new Panel(
        assets, rows, returns.copy(), percent, Quantity.RETURNS, Regressors.NONE, Measures.EMPTY);
  }

  private static InputException notFinite() {
    return new InputException("the returns hold a number that is not finite");
  }

  private Panel holding(List<String> names, DMatrixRMaj others, Measures theirs) {
    return new Panel(names, rows, others, percent, quantity, regressors, theirs);
  }

  private Panel with(Rows others) {
    return new Panel(assets(), others, returns, percent, quantity, regressors, measures);
  }

  /** Whether some asset lacks a quote on some day. */
  public boolean hasGaps() {
    return Gaps.any(returns);
  }

  /** Each asset's. One whose last quote is recent is taken to have paused, and lives to the end. */
  public List<Life> lives() {
    int pause = Life.longestPause(frequency());
    return IntStream.range(0, dimension())
        .mapToObj(i -> Life.of(Matrices.column(returns, i), pause))
        .toList();
  }

  /** The assets that have entered, and by the last row have not left. */
  public List<String> alive() {
    List<Life> lives = lives();
    return IntStream.range(0, dimension())
        .filter(i -> lives.get(i).holds(days() - 1))
        .mapToObj(i -> assets[i])
        .toList();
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
    return end(row).map(LocalDateTime::toLocalDate);
  }

  /** The same with its time, which is midnight for a plain date. */
  public Optional<LocalDateTime> end(int row) {
    return rows.times.isEmpty() ? Optional.empty() : Optional.of(rows.times.get(row));
  }

  /** When the first return began, if it was made from dated prices. */
  public Optional<LocalDateTime> opening() {
    return Optional.ofNullable(rows.opening);
  }

  /** With an {@link #opening}. */
  public Panel openedAt(LocalDateTime time) {
    return with(new Rows(rows.times, rows.intraday, time, rows.lines));
  }

  /**
   * These rows after earlier ones of the same assets and units, with the regressors and measures
   * that both have.
   */
  public Panel after(Panel earlier) {
    List<LocalDateTime> all =
        rows.times.isEmpty() || earlier.rows.times.isEmpty()
            ? List.of()
            : Stream.concat(earlier.rows.times.stream(), rows.times.stream()).toList();
    Measures both = Measures.EMPTY;
    for (String name : measures.byName().keySet()) {
      both =
          earlier.measures.byName().containsKey(name)
              ? both.with(
                  name, CommonOps_DDRM.concatRowsMulti(earlier.measure(name), measure(name)))
              : both;
    }
    boolean intraday = !all.isEmpty() && (rows.intraday || earlier.rows.intraday);
    return new Panel(
        assets(),
        new Rows(all, intraday, earlier.rows.opening, List.of()),
        CommonOps_DDRM.concatRowsMulti(earlier.returns, returns),
        percent,
        quantity,
        regressors.after(earlier.regressors.first(earlier.days())),
        both);
  }

  /** The moment at which a return ended, if the panel has times of day. */
  public Optional<LocalDateTime> time(int row) {
    return rows.intraday ? end(row) : Optional.empty();
  }

  /** A row's time, else its date, in ISO form. */
  public Optional<String> label(int row) {
    return time(row).map(LocalDateTime::toString).or(() -> date(row).map(LocalDate::toString));
  }

  /** How far apart the rows are. */
  public Frequency frequency() {
    return Frequency.of(rows.times);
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
    return new Panel(assets(), rows, returns, percent, quantity, others, measures);
  }

  /**
   * The same returns with a measure of each one's variance, such as the day's realised variance, in
   * their units squared and with NaN where there is none. A model uses the one that its option
   * {@code measure} names.
   */
  public Panel withMeasure(String name, DMatrixRMaj variances) {
    if (variances.numRows != days() || variances.numCols != dimension()) {
      throw new InputException("a measure needs a row for each day, and a column for each asset");
    }
    return holding(assets(), returns, measures.with(name, variances));
  }

  /** A copy of the measure of that name. It throws an {@link InputException} if there is none. */
  public DMatrixRMaj measure(String name) {
    return measures.get(name).copy();
  }

  public Measures measures() {
    return measures;
  }

  /** What the numbers are. */
  public Quantity quantity() {
    return quantity;
  }

  /** The same numbers, taken as another quantity. */
  public Panel as(Quantity other) {
    return new Panel(
        assets(), rows, returns, percent && other == Quantity.RETURNS, other, regressors, measures);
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
    double factor = (wantPercent ? 100 : 1) / unit();
    return new Panel(
        assets(),
        rows,
        Matrices.scaled(factor, returns),
        wantPercent,
        quantity,
        regressors,
        measures.map(own -> Matrices.scaled(factor * factor, own)));
  }

  /**
   * The days from one row up to, but without, another. A return that began before them is left out.
   */
  public Panel rows(int from, int to) {
    Rows kept =
        new Rows(
            rows.times.isEmpty() ? rows.times : rows.times.subList(from, to),
            rows.intraday,
            from > 0 ? end(from - 1).orElse(null) : rows.opening,
            rows.lines.isEmpty() ? rows.lines : rows.lines.subList(from, to));
    return new Panel(
        assets(),
        kept,
        Gaps.rows(returns, from, to),
        percent,
        quantity,
        regressors.from(from),
        measures.map(own -> Matrices.rows(own, from, to)));
  }

  /** The first assets. */
  public Panel first(int count) {
    return select(assets().subList(0, count));
  }

  /** The named assets, in the order given. */
  public Panel select(List<String> names) {
    List<String> own = assets();
    names.stream()
        .filter(name -> !own.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw Names.unknown("asset", name, own);
            });
    return spreadTo(names);
  }

  /** The same, where an asset that the panel lacks has no quotes. */
  public Panel spreadTo(List<String> names) {
    int[] columns = names.stream().mapToInt(assets()::indexOf).toArray();
    return holding(
        names, Gaps.columns(returns, columns), measures.map(own -> Gaps.columns(own, columns)));
  }

  /** These returns as they would be seen through the gaps of another panel of their shape. */
  public Panel withGapsOf(Panel other) {
    return holding(
        assets(),
        Gaps.through(returns, other.returns),
        measures.map(
            own ->
                Matrices.mapColumns(
                    own,
                    (i, series) -> Vectors.plus(series, 0, Matrices.column(other.returns, i)))));
  }

  /** Refuses a panel that most models cannot be fitted to: too short, or with a redundant asset. */
  public void requireFittable() {
    requireFittable(Fittable.fewestDays(dimension()));
  }

  /** The same for a model that needs so many days. A panel is checked only once. */
  public void requireFittable(int fewestDays) {
    if (fewestDays > fittable) {
      new Fittable(assets(), returns).require(fewestDays);
      fittable = fewestDays;
    }
  }

  /** A SHA-256 of the names, dates and returns, so that the form of the file does not count. */
  public String hash() {
    String labels =
        String.join("\n", assets)
            + IntStream.range(0, rows.times.size())
                .mapToObj(row -> label(row).orElseThrow())
                .toList()
            + (quantity == Quantity.RETURNS ? percent : quantity.noun());
    return Digest.of(labels.getBytes(StandardCharsets.UTF_8), Digest.bytes(returns.data));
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

  /** The line of its table on which each return ended, if the panel was read from one table. */
  public List<Integer> lines() {
    return rows.lines;
  }

  /** With {@link #lines}. */
  public Panel onLines(List<Integer> others) {
    return with(new Rows(rows.times, rows.intraday, rows.opening, others));
  }
}
