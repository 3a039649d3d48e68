package org.vecgarch.data.internal.reader;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.MeasureChoice;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Gives a panel the measures that were asked for. A return's measure is the sum over the rows that
 * it spans.
 *
 * @param tracks each asset's values as they were read, before any date was dropped
 */
record MeasureReader(String file, Panel panel, List<Track> tracks, ReadContext context) {
  /** So many returns in a row without a measure are no accident. */
  private static final int STALE = 5;

  Panel read() {
    List<MeasureChoice> asked = context.options().measures();
    List<MeasureChoice> wanted =
        asked.stream().filter(one -> !one.name().equals(Measures.NONE)).toList();
    if (!asked.isEmpty() && wanted.isEmpty() && hasBars()) {
      context.note(
          "measure",
          "The highs and lows are not used. With --measure range (in a study: measure = range),"
              + " multiscale and the correlation models fit and forecast with them.");
    }
    Panel measured = panel;
    for (MeasureChoice measure : wanted) {
      DMatrixRMaj variances =
          measure
              .file()
              .map(this::fromFile)
              .orElseGet(() -> measure.name().equals(Measures.RANGE) ? ranges() : realised());
      noteMissing(measure, variances);
      measured = measured.withMeasure(measure.name(), variances);
    }
    return measured;
  }

  private boolean hasBars() {
    return panel.quantity() != Quantity.VALUES
        && tracks.stream().anyMatch(track -> track.series().bar().isPresent());
  }

  private DMatrixRMaj ranges() {
    if (!hasBars()) {
      throw new InputException(
          file
              + ": the measure 'range' needs each asset's high and low, in columns with those"
              + " headings beside its close, and there are none; 'vecgarch inspect' shows what was"
              + " found");
    }
    for (Track track : tracks) {
      RawSeries series = track.series();
      series
          .bar()
          .ifPresent(
              bar -> {
                bar.all()
                    .filter(column -> column != series.column())
                    .forEach(column -> context.settle(series.grid(), column, "part of the range"));
                context.note(
                    "measure",
                    Arrays.stream(bar.read(series)).anyMatch(prices -> prices.length == 2)
                        ? "Measured the variances by the high and the low (Parkinson)."
                        : "Measured the variances by the open, high, low and close (Garman and"
                            + " Klass).");
              });
    }
    return Matrices.scaled(
        panel.unit() * panel.unit(),
        joined(
            tracks.stream()
                .map(
                    track ->
                        Optional.of(
                            track.holding(Ranges.of(track, panel.quantity() == Quantity.RETURNS))))
                .toList()));
  }

  private DMatrixRMaj realised() {
    Frequency frequency = panel.frequency();
    if (panel.quantity() == Quantity.VALUES
        || tracks.stream()
            .noneMatch(
                track ->
                    track.frequency().isRegular()
                        && frequency.isRegular()
                        && track.frequency().compareTo(frequency) < 0)) {
      throw new InputException(
          file
              + ": the measure 'realised' sums the squared moves within each period, so it needs"
              + " intraday prices with "
              + Choices.hint("frequency", "daily")
              + ", or daily ones with a coarser frequency");
    }
    context.note(
        "measure",
        "Measured the variances by the sum of the squared moves within each %s."
            .formatted(frequency.period()));
    return joined(
        tracks.stream().map(track -> Optional.of(track.holding(squaredMoves(track)))).toList());
  }

  /** Intraday rows leave out the night, as the literature's realised variances do. */
  private double[] squaredMoves(Track track) {
    boolean intraday = track.frequency() == Frequency.INTRADAY;
    double[] values = track.values();
    double[] squares = new double[values.length];
    for (int k = 1; k < values.length; k++) {
      if (!intraday || track.stamps().get(k).day() == track.stamps().get(k - 1).day()) {
        double move =
            context.options().wantsPrices()
                ? StrictMath.log(values[k] / values[k - 1])
                : values[k] - (context.options().readsReturns() ? 0 : values[k - 1]);
        squares[k] = move * move;
      }
    }
    return squares;
  }

  private DMatrixRMaj fromFile(Source source) {
    MeasureFile given = new MeasureFile(source, panel, context);
    DMatrixRMaj variances = given.inUnits(joined(given.tracks()));
    context.tell("Read the realised variances from " + source.name() + ".");
    return variances;
  }

  private DMatrixRMaj joined(List<Optional<Track>> rows) {
    List<LocalDateTime> ends =
        IntStream.range(0, panel.days())
            .mapToObj(t -> panel.time(t).or(() -> panel.date(t).map(LocalDate::atStartOfDay)))
            .flatMap(Optional::stream)
            .toList();
    List<Interval> periods = Interval.endingAt(ends, panel.frequency());
    return Matrices.mapColumns(
        panel.returns(),
        (i, returns) -> {
          double[] variances =
              rows.get(i)
                  .map(
                      track ->
                          ends.isEmpty() || !track.series().timeline().isDated()
                              ? inOrder(track)
                              : inPeriods(track, tracks.get(i), periods))
                  .orElseGet(() -> Vectors.filled(returns.length, Double.NaN));
          Arrays.setAll(
              variances,
              t -> variances[t] > 0 && !Double.isNaN(returns[t]) ? variances[t] : Double.NaN);
          return variances;
        });
  }

  /** A row of the asset that has no measure counts as much as the others do on average. */
  private static double[] inPeriods(Track measure, Track quotes, List<Interval> periods) {
    boolean alike = measure.frequency() == quotes.frequency();
    return periods.stream()
        .mapToDouble(
            period -> {
              double[] known = Gaps.known(period.of(measure));
              double rows =
                  Math.max(period.of(measure).length, alike ? period.of(quotes).length : 0);
              return Vectors.sum(known) * (rows / known.length);
            })
        .toArray();
  }

  /** Without dates, there must be a row for each return, or for each price. */
  private double[] inOrder(Track track) {
    RawSeries series = track.series();
    int surplus = series.size() - panel.days();
    if (series.timeline().isDated() || panel.date(0).isPresent() || surplus < 0 || surplus > 1) {
      throw series
          .grid()
          .error(
              "the measure of %s cannot be joined to the returns: give both a column of dates, or neither and the same rows"
                  .formatted(series.name()));
    }
    return series
        .inOrder()
        .skip(surplus)
        .map(
            row -> Arrays.binarySearch(track.keys(), series.timeline().stamps().get(row).instant()))
        .mapToDouble(place -> place < 0 ? Double.NaN : track.values()[place])
        .toArray();
  }

  private void noteMissing(MeasureChoice measure, DMatrixRMaj variances) {
    int[] known = Gaps.counts(variances);
    int[] wanted = Gaps.counts(panel.returns());
    String origin = measure.file().map(Source::name).orElse(file);
    if (Arrays.stream(known).sum() == 0) {
      throw new InputException(
          "%s gives no measure for any of the %s".formatted(origin, panel.describe()));
    }
    List<String> lacking = new ArrayList<>();
    List<String> ending = new ArrayList<>();
    DMatrixRMaj returns = panel.returns();
    for (int i = 0; i < known.length; i++) {
      double[] own = Matrices.column(variances, i);
      int[] days = Gaps.seen(Matrices.column(returns, i));
      int[] missing = Arrays.stream(days).filter(t -> Double.isNaN(own[t])).toArray();
      if (missing.length > 0) {
        String asset = panel.assets().get(i);
        lacking.add(
            "%s lacks %s (%s%s)"
                .formatted(
                    asset,
                    missing.length,
                    missing.length > 1 ? "first " : "",
                    panel.label(missing[0]).orElse("return " + (missing[0] + 1))));
        if (missing.length >= STALE
            && missing[missing.length - STALE] == days[days.length - STALE]) {
          ending.add(asset);
        }
      }
    }
    if (!lacking.isEmpty()) {
      context.note(
          "measure",
          "%s of %s returns have no measure, since %s is missing or broken, and are used alone: %s."
              .formatted(
                  Arrays.stream(wanted).sum() - Arrays.stream(known).sum(),
                  Arrays.stream(wanted).sum(),
                  measure.name().equals(Measures.RANGE) ? "the bar" : "it",
                  Names.list(lacking)));
    }
    if (!ending.isEmpty()) {
      context.warn(
          "measure",
          "%s has no measure for the last returns of %s, so a forecast does without it."
              .formatted(origin, Names.list(ending)));
    }
  }
}
