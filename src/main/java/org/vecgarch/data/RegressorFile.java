package org.vecgarch.data;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.cell.Stamp;
import org.vecgarch.data.layout.NumberColumns;
import org.vecgarch.data.layout.PlainTable;

/** A file of dated variables for the mean. Its numbers are taken as they stand. */
public final class RegressorFile {
  private static final int MOST_VARIABLES = 50;

  private final String name;
  private final List<Track> tracks;
  private final Consumer<String> notes;

  private RegressorFile(String name, List<Track> tracks, Consumer<String> notes) {
    this.name = name;
    this.tracks = tracks;
    this.notes = notes;
  }

  public static RegressorFile read(Source source, Consumer<String> notes) {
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
    RegressorFile file = new RegressorFile(source.name(), tracks, notes);
    notes.accept(
        "Read the regressor(s) %s from %s.".formatted(Names.list(file.names()), source.name()));

    return file;
  }

  private List<String> names() {
    return tracks.stream().map(track -> track.series().name()).toList();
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
    return at(times().toList());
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
    return panel.withRegressors(
        at(Stream.concat(own.stream(), ahead(own, panel.frequency())).toList()));
  }

  /** The later rows that can stand for the panel's next periods, as far as they are complete. */
  private Stream<LocalDateTime> ahead(List<LocalDateTime> own, Frequency frequency) {
    LocalDateTime last = own.get(own.size() - 1);
    Predicate<LocalDateTime> weekend = time -> time.getDayOfWeek().getValue() > 5;
    boolean weekdays = frequency == Frequency.DAILY && own.stream().noneMatch(weekend);
    List<LocalDateTime> later =
        times()
            .filter(time -> time.isAfter(last) && !(weekdays && weekend.test(time)))
            .takeWhile(time -> tracks.stream().allMatch(track -> place(track, time) >= 0))
            .toList();
    if (!later.isEmpty() && tracks.get(0).frequency() != frequency) {
      notes.accept(
          "The regressors have another frequency than the returns, so their later rows are not used"
              + " for forecasts.");
      return Stream.empty();
    }
    return later.stream();
  }

  private static int place(Track track, LocalDateTime time) {
    return Collections.binarySearch(
        track.stamps(),
        Stamp.at(time.toInstant(ZoneOffset.UTC).toEpochMilli()),
        Comparator.comparingLong(Stamp::millis));
  }

  private Regressors at(List<LocalDateTime> times) {
    DMatrixRMaj values = new DMatrixRMaj(times.size(), tracks.size());
    for (int t = 0; t < times.size(); t++) {
      for (int k = 0; k < tracks.size(); k++) {
        int place = place(tracks.get(k), times.get(t));
        if (place < 0) {
          throw new InputException(
              "%s: the regressor '%s' has no value for %s; each return needs one, so fill the gap or narrow the dates"
                  .formatted(name, names().get(k), times.get(t).toString().replace("T00:00", "")));
        }
        values.set(t, k, tracks.get(k).values()[place]);
      }
    }
    return Regressors.of(names(), values);
  }
}
