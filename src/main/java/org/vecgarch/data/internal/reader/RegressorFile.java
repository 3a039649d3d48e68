package org.vecgarch.data.internal.reader;

import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.PlainTable;
import org.vecgarch.linalg.internal.Vectors;

/** A file of dated variables for the mean. Its numbers are taken as they stand. */
public final class RegressorFile {
  private static final int MOST_VARIABLES = 50;

  public static final int MOST_LAG = 250;

  /** What a period takes from the rows of a finer regressor. */
  public enum Aggregation {
    /** Its own date's row; refused where most periods have several. */
    NONE,
    SUM,
    MEAN,
    LAST
  }

  /**
   * Which of the file's values go with a period. They are added to the regressors' names, so that a
   * model cannot be given others than it was fitted to.
   *
   * @param lag how many periods earlier
   */
  public record Timing(Aggregation aggregation, int lag) {
    public Timing {
      if (lag < 0 || lag > MOST_LAG) {
        throw new InputException(
            "the regressors' lag must be from 0 to %s, not %s".formatted(MOST_LAG, lag));
      }
    }

    private String suffix() {
      return (aggregation == Aggregation.NONE ? "" : " (" + Names.of(aggregation) + ")")
          + (lag == 0 ? "" : " (lag " + lag + ")");
    }
  }

  private final String name;
  private final List<Track> tracks;
  private final Timing timing;
  private final Consumer<Note> notes;

  private RegressorFile(String name, List<Track> tracks, Timing timing, Consumer<Note> notes) {
    this.name = name;
    this.tracks = tracks;
    this.timing = timing;
    this.notes = notes;
  }

  public static RegressorFile read(Source source, Timing timing, Consumer<Note> notes) {
    ReadContext context = new ReadContext(ReadOptions.standard().with("kind", "returns").choices());
    List<Track> tracks;
    try {
      tracks =
          NumberColumns.read(
                  new Clocks(context).settle(PlainTable.read(source, context, notes)), context)
              .stream()
              .map(values -> Track.of(values, context))
              .toList();
    } catch (InputException e) {
      throw new InputException(
          "the regressors cannot be read: "
              + e.getMessage().replaceFirst("(?s)[;,][^;]*--[a-z].*", "")
              + ". No reading option applies to them: save them with dates like 2020-01-31, decimal"
              + " points and one column each",
          e);
    }
    if (tracks.size() > MOST_VARIABLES || !tracks.get(0).series().timeline().isDated()) {
      throw new InputException(
          "%s must hold a column of dates and at most %s regressors"
              .formatted(source.name(), MOST_VARIABLES));
    }
    RegressorFile file = new RegressorFile(source.name(), tracks, timing, notes);
    notes.accept(
        Note.read(
            "Read the regressor(s) %s from %s."
                .formatted(Names.list(file.names()), source.name())));

    return file;
  }

  private List<String> names() {
    return tracks.stream().map(track -> track.series().name() + timing.suffix()).toList();
  }

  private Stream<LocalDateTime> times() {
    return tracks.stream()
        .flatMap(track -> track.stamps().stream())
        .map(Stamp::time)
        .distinct()
        .sorted();
  }

  /** Every row, oldest first: for simulated returns, which have no dates to join by. */
  public Regressors inOrder() {
    if (timing.aggregation != Aggregation.NONE) {
      throw new InputException(
          "simulated returns have no dates to aggregate the regressors by; give a row for each"
              + " period, under the headings "
              + Names.list(names()));
    }
    return at(times().map(Interval::at).toList()).laggedBy(timing.lag);
  }

  /** The panel with each return's values, and those of the periods after it if the file goes on. */
  public Panel joinTo(Panel panel) {
    if (panel.date(0).isEmpty()) {
      throw new InputException(
          "the regressors in "
              + name
              + " are joined by date, and the returns have none; add a column of dates");
    }
    boolean intraday = Clocks.isIntraday(tracks.get(0).series().timeline());
    List<LocalDateTime> own =
        IntStream.range(0, panel.days())
            .mapToObj(
                row ->
                    panel
                        .time(row)
                        .filter(time -> intraday)
                        .orElse(panel.date(row).orElseThrow().atStartOfDay()))
            .toList();
    List<Interval> periods = Interval.endingAt(own, panel.frequency());
    if (timing.aggregation == Aggregation.NONE) {
      requireOneRowEach(periods, panel.frequency());
    }
    Regressors values =
        at(
            Stream.concat(
                    timing.aggregation == Aggregation.NONE
                        ? own.stream().map(Interval::at)
                        : periods.stream(),
                    ahead(own, panel.frequency()).map(Interval::at))
                .toList());
    if (timing.lag >= panel.days()) {
      throw new InputException(
          "the regressors' lag of %s leaves none of the %s returns"
              .formatted(timing.lag, panel.days()));
    }
    if (timing.lag > 0) {
      notes.accept(
          Note.notice(
              "regressors",
              "Left out the first %s return(s), which have no lagged regressors."
                  .formatted(timing.lag)));
    }
    return panel.rows(timing.lag, panel.days()).withRegressors(values.laggedBy(timing.lag));
  }

  private void requireOneRowEach(List<Interval> periods, Frequency frequency) {
    for (Track track : tracks) {
      if (2 * periods.stream().filter(period -> period.of(track).length > 1).count()
          > periods.size()) {
        throw new InputException(
            "%s: the regressor '%s' has several rows in each %s of the returns. Say what a %3$s takes with --regressor-aggregation (in a study: regressor-aggregation): sum for log-returns, mean or last for a level"
                .formatted(name, track.series().name(), frequency.period()));
      }
    }
  }

  /** The later rows that can stand for the panel's next periods, as far as they are complete. */
  private Stream<LocalDateTime> ahead(List<LocalDateTime> own, Frequency frequency) {
    LocalDateTime last = own.get(own.size() - 1);
    Predicate<LocalDateTime> weekend = time -> time.getDayOfWeek().getValue() > 5;
    boolean weekdays = frequency == Frequency.DAILY && own.stream().noneMatch(weekend);
    List<LocalDateTime> later =
        times()
            .filter(time -> time.isAfter(last) && !(weekdays && weekend.test(time)))
            .takeWhile(time -> tracks.stream().allMatch(track -> track.place(time) >= 0))
            .toList();
    if (!later.isEmpty() && tracks.get(0).frequency() != frequency) {
      notes.accept(
          Note.notice(
              "regressors",
              "The regressors have another frequency than the returns, so their later rows are not"
                  + " used for forecasts."));
      return Stream.empty();
    }
    return later.stream();
  }

  private Regressors at(List<Interval> periods) {
    DMatrixRMaj values = new DMatrixRMaj(periods.size(), tracks.size());
    for (int t = 0; t < periods.size(); t++) {
      for (int k = 0; k < tracks.size(); k++) {
        double[] rows = periods.get(t).of(tracks.get(k));
        if (rows.length == 0) {
          throw new InputException(
              "%s: the regressor '%s' has no value for %s; each return needs one, so fill the gap or narrow the dates"
                  .formatted(
                      name, tracks.get(k).series().name(), Names.of(periods.get(t).label())));
        }
        values.set(
            t,
            k,
            switch (timing.aggregation) {
              case SUM -> Vectors.sum(rows);
              case MEAN -> Vectors.mean(rows);
              case LAST, NONE -> rows[rows.length - 1];
            });
      }
    }
    return Regressors.of(names(), values);
  }
}
