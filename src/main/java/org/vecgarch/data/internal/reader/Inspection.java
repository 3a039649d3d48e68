package org.vecgarch.data.internal.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.Reader;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.layout.NamedRows;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.data.internal.reader.layout.SeriesFiles;
import org.vecgarch.data.internal.reader.layout.Timeline;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** One reading of a file with all that it found, whether it gave a panel or a refusal. */
public final class Inspection {
  /**
   * One row as it is used: the prices that returns are taken from, or the log-returns themselves.
   */
  public record Row(String time, List<Double> values) {}

  /** For {@link PanelReader}. */
  public static final class Service implements Reader {
    @Override
    public PanelReader.Reading read(Source source, ReadOptions options) {
      return new Inspection(source, options).read();
    }
  }

  private final Source source;
  private final Choices options;
  private final ReadContext context;
  private final List<Row> ends = new ArrayList<>();

  public Inspection(Source source, ReadOptions given) {
    this.source = source;
    options = given.choices();
    context = new ReadContext(options);
  }

  /** What became of each column that has been met so far. */
  public List<ReadContext.Column> columns() {
    return context.columns();
  }

  public List<Note> notes() {
    return context.notes();
  }

  /** The first three rows and the last three, once the file is read. */
  public List<Row> ends() {
    return List.copyOf(ends);
  }

  /** What those rows hold. */
  public String rowsHold() {
    return options.readsReturns() ? "log-returns" : Names.of(options.get(ReadOption.KIND));
  }

  public PanelReader.Reading read() {
    List<RawSeries> chosen =
        RawSeries.within(
            new Clocks(context).settle(choose(SeriesFiles.read(source, context))), options);
    List<NumberColumns.Values> values = quoted(NumberColumns.read(chosen, context));
    boolean prices = options.wantsPrices();
    boolean simple = options.get(ReadOption.KIND) == ReadOptions.Kind.SIMPLE_RETURNS;
    Kinds.require(values, options);
    if (prices) {
      Plausibility.requirePrices(values);
    }
    boolean percent = options.readsReturns() && Plausibility.inPercent(values, context);
    double unit = percent ? 100 : 1;
    if (options.readsReturns()) {
      values.forEach(some -> Plausibility.requireReturns(some, unit, simple));
    }
    List<Track> tracks = values.stream().map(some -> Track.of(some, context)).toList();
    if (prices && options.get(ReadOption.JUMPS) != ReadOptions.Jumps.REAL) {
      Spikes.refuse(values, options);
    }
    context.requireObeyed(source.name());
    Calendars.noteEmpty(tracks, context);
    Set<Long> unknown = unknownReturns(values);
    List<Track> cleaned =
        Padding.removed(tracks, context).stream()
            .map(track -> prices ? Leaps.settled(track, context) : track)
            .map(track -> unknown.isEmpty() ? track : track.without(unknown::contains))
            .map(
                track -> simple ? track.map(value -> unit * StrictMath.log1p(value / unit)) : track)
            .toList();
    Alignment aligned = Alignment.of(cleaned, context);
    int rows = aligned.values().numRows;
    List<String> assets = values.stream().map(some -> some.series().name()).toList();
    Panel used = Panel.withGaps(assets, aligned.times(), aligned.values(), percent);
    Panel panel =
        new MeasureReader(
                source.name(),
                returns(aligned, used, chosen.get(0).grid().name().equals(source.name())),
                cleaned,
                context)
            .read();
    IntStream.range(0, rows)
        .filter(t -> t < 3 || t >= rows - 3)
        .forEach(
            t ->
                ends.add(
                    new Row(
                        used.label(t).orElse("row " + (t + 1)),
                        Arrays.stream(Matrices.row(aligned.values(), t)).boxed().toList())));
    return new PanelReader.Reading(
        panel,
        Stream.of(
                List.of(Note.read(describe(used, panel, chosen.get(0)))),
                context.notes(),
                StalePrices.in(panel))
            .flatMap(List::stream)
            .toList());
  }

  /** Where gaps are kept, an asset may have left before the dates that are read. */
  private List<NumberColumns.Values> quoted(List<NumberColumns.Values> all) {
    Map<Boolean, List<NumberColumns.Values>> byPresence =
        all.stream()
            .collect(Collectors.partitioningBy(some -> Gaps.seen(some.numbers()).length > 0));
    boolean named = !options.assets().isEmpty() && options.needsAllAssets();
    if (!options.mayKeepGaps()
        || named
        || byPresence.get(true).isEmpty()
        || byPresence.get(false).isEmpty()) {
      return all;
    }
    context.note(
        "assets-left-out",
        "Left out the asset(s) without any value: %s."
            .formatted(
                Names.list(
                    byPresence.get(false).stream().map(some -> some.series().name()).toList())));
    return byPresence.get(true);
  }

  /**
   * The times at which a number such as −99 stands for a return. It is unknown, where an empty cell
   * is a holiday, so the other assets' returns have no partner then or later. Before an asset
   * enters and after it leaves, it can be kept as a gap.
   */
  private Set<Long> unknownReturns(List<NumberColumns.Values> all) {
    Set<Long> times = new HashSet<>();
    for (NumberColumns.Values values : all) {
      RawSeries series = values.series();
      if (!options.readsReturns() || options.get(ReadOption.FREQUENCY).isPresent()) {
        continue;
      }
      IntToLongFunction time = i -> series.timeline().stamps().get(i).instant();
      LongSummaryStatistics life =
          Arrays.stream(Gaps.seen(values.numbers())).mapToLong(time).summaryStatistics();
      IntStream.range(0, series.size())
          .filter(
              i ->
                  Double.isNaN(values.numbers()[i])
                      && Math.abs(series.row(i).rough(series.column(), false)) > 0)
          .mapToLong(time)
          .filter(at -> !options.mayKeepGaps() || (at > life.getMin() && at < life.getMax()))
          .forEach(times::add);
    }
    return times;
  }

  /** {@code used} has the aligned values as they stand. */
  private Panel returns(Alignment aligned, Panel used, boolean isOneTable) {
    boolean differences =
        options.wantsPrices() || options.get(ReadOption.KIND) == ReadOptions.Kind.LEVELS;
    Set<Integer> afterGaps =
        options.quantity() == Quantity.VALUES ? Set.of() : LongGaps.rowsAfter(aligned, context);
    int[] rows =
        IntStream.range(differences ? 1 : 0, used.days())
            .filter(t -> !afterGaps.contains(t))
            .toArray();
    if (rows.length == 0) {
      throw new InputException(source.name() + ": too few rows: there is not one return");
    }
    DMatrixRMaj returns =
        Matrices.rows(
            differences
                ? Matrices.mapColumns(aligned.values(), (i, levels) -> moves(levels))
                : aligned.values(),
            rows);
    Panel panel =
        Panel.withGaps(
                used.assets(),
                aligned.times().isEmpty()
                    ? List.of()
                    : Arrays.stream(rows).mapToObj(aligned.times()::get).toList(),
                returns,
                used.isPercent())
            .as(options.quantity());
    List<Integer> lines = Arrays.stream(rows).mapToObj(aligned.lines()::get).toList();
    panel = isOneTable && !lines.contains(null) ? panel.onLines(lines) : panel;
    return differences ? used.end(rows[0] - 1).map(panel::openedAt).orElse(panel) : panel;
  }

  /**
   * Each level's move since the one before. A gap may not come before the first, which is of one
   * row.
   */
  private double[] moves(double[] levels) {
    double[] moves = Vectors.filled(levels.length, Double.NaN);
    int[] seen = Gaps.seen(levels);
    boolean entered = false;
    for (int k = 1; k < seen.length; k++) {
      entered |= seen[k] == seen[k - 1] + 1;
      double value = levels[seen[k]];
      double before = levels[seen[k - 1]];
      if (entered) {
        moves[seen[k]] = options.wantsPrices() ? StrictMath.log(value / before) : value - before;
      }
    }
    return moves;
  }

  private String describe(Panel used, Panel panel, RawSeries first) {
    String rows = used.days() + " " + used.frequency().adjective();
    String units = used.isPercent() ? "in per cent" : "as fractions";
    String kind =
        switch (options.get(ReadOption.KIND)) {
          case PRICES -> "%sprices, so %s log-returns".formatted(rows, panel.days());
          case LEVELS -> "%slevels, so %s changes".formatted(rows, panel.days());
          case VALUES -> rows + "values, taken as they stand";
          case RETURNS -> rows + "returns " + units;
          case SIMPLE_RETURNS -> rows + "simple returns " + units + ", converted to log-returns";
        };
    String span =
        used.label(0)
            .map(from -> from + " to " + used.label(used.days() - 1).orElseThrow())
            .orElse(
                first.timeline().kind() == Timeline.Kind.ORDER
                    ? "no dates, in the order of their numbers"
                    : "no dates, taken as oldest first");
    return "Read %s asset(s) from %s (%s): %s; %s."
        .formatted(used.dimension(), source.name(), Names.list(used.assets()), kind, span);
  }

  private List<RawSeries> choose(List<RawSeries> all) {
    List<RawSeries> named =
        options.assets().isEmpty()
            ? all
            : wanted(all).stream().map(name -> find(all, name)).toList();
    List<RawSeries> chosen =
        options.first() > 0 ? named.stream().limit(options.first()).toList() : named;
    if (chosen.size() > PanelReader.MOST_ASSETS) {
      throw new InputException(
          "%s has %s assets, and the limit is %s at once; choose some with %s"
              .formatted(
                  source.name(),
                  chosen.size(),
                  PanelReader.MOST_ASSETS,
                  Choices.assetsHint(chosen.stream().map(RawSeries::name).toList())));
    }
    if (chosen.size() < named.size()) {
      context.note(
          "assets-left-out",
          "Left out %s of %s assets, since only the first %s were asked for (--first; in a study, data.first or the largest of dimensions): %s."
              .formatted(
                  named.size() - chosen.size(),
                  named.size(),
                  chosen.size(),
                  Names.list(named.stream().skip(chosen.size()).map(RawSeries::name).toList())));
    }
    describeColumns(all, chosen);
    return chosen;
  }

  private List<String> wanted(List<RawSeries> all) {
    List<String> present =
        options.assets().stream()
            .filter(
                name ->
                    all.stream().anyMatch(series -> series.name().equalsIgnoreCase(name.strip())))
            .toList();
    return options.needsAllAssets() || present.isEmpty() ? options.assets() : present;
  }

  private void describeColumns(List<RawSeries> all, List<RawSeries> chosen) {
    all.forEach(
        series -> context.settle(series.grid(), series.column(), "not chosen: " + series.name()));
    String kind = Names.of(options.get(ReadOption.KIND)).replace('-', ' ');
    // The series of a long table share a column.
    chosen.stream()
        .collect(
            Collectors.groupingBy(
                series -> series.grid().name() + "/" + series.grid().number(series.column())))
        .values()
        .forEach(
            sharing ->
                context.settle(
                    sharing.get(0).grid(),
                    sharing.get(0).column(),
                    "the "
                        + kind
                        + " of "
                        + Names.list(sharing.stream().map(RawSeries::name).toList())));
  }

  private RawSeries find(List<RawSeries> all, String name) {
    List<RawSeries> alike =
        all.stream().filter(series -> series.name().equalsIgnoreCase(name.strip())).toList();
    if (alike.isEmpty() && !NamedRows.asset(name).equals(name) && options.model().isEmpty()) {
      return find(all, NamedRows.asset(name));
    }
    return alike.stream()
        .filter(series -> alike.size() == 1 || series.name().equals(name))
        .findFirst()
        .map(series -> series.named(name.strip()))
        .orElseThrow(
            () ->
                new InputException(
                    source.name()
                        + ": "
                        + Names.unknown("asset", name, all.stream().map(RawSeries::name).toList())
                            .getMessage()));
  }
}
