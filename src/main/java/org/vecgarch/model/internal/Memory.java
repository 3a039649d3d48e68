package org.vecgarch.model.internal;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;

/**
 * What a fitted model keeps of its days. Its state after them and the tails of any portfolio follow
 * from their returns, whatever its family, so it keeps those.
 *
 * @param returns with the regressors and the measure that the model reads. Studies, which store
 *     them once, leave them out
 * @param newcomers the other assets that an update has met
 * @param converged false if its fit is known not to have
 */
public record Memory(
    Optional<Panel> returns,
    Optional<ShockBounds> bounds,
    List<NewName> newcomers,
    boolean converged) {
  public Memory(Optional<Panel> returns, Optional<ShockBounds> bounds) {
    this(returns, bounds, List.of(), true);
  }

  /** After an update. */
  public Memory with(Panel rows, List<NewName> others) {
    return new Memory(Optional.of(rows), bounds, others, converged);
  }

  /** When its last kept return ended. */
  public Optional<LocalDateTime> end() {
    return returns.flatMap(kept -> kept.end(kept.days() - 1));
  }

  public static final Memory NONE = new Memory(Optional.empty(), Optional.empty());

  /**
   * The kept rows that lead up to a panel of the same assets and units: none if it holds them
   * itself, or does not join on.
   */
  public Optional<Panel> before(Panel panel) {
    return returns
        .filter(kept -> panel.days() > 0)
        .map(
            kept ->
                kept.rows(0, isDated(kept, panel) ? byDates(kept, panel) : byValues(kept, panel)))
        .filter(rows -> rows.days() > 0);
  }

  private static boolean isDated(Panel kept, Panel panel) {
    return kept.end(0).isPresent() && panel.end(0).isPresent();
  }

  private static int byDates(Panel kept, Panel panel) {
    LocalDateTime first = panel.end(0).orElseThrow();
    LocalDateTime last = kept.end(kept.days() - 1).orElseThrow();
    if (!first.isAfter(last)) {
      return (int)
          IntStream.range(0, kept.days())
              .filter(t -> kept.end(t).orElseThrow().isBefore(first))
              .count();
    }
    // Returns do not say when they began, so a pause may be as long as the sample's own holidays.
    long[] pauses =
        IntStream.range(1, kept.days())
            .mapToLong(t -> pause(kept.end(t - 1).orElseThrow(), kept.end(t).orElseThrow()))
            .sorted()
            .toArray();
    boolean joins =
        panel
            .opening()
            .map(start -> !start.isAfter(last))
            .orElseGet(
                () -> pause(last, first) <= 1.2 * pauses[pauses.length - 1 - pauses.length / 250]);
    return joins ? kept.days() : 0;
  }

  /** In seconds, without weekends. */
  private static long pause(LocalDateTime from, LocalDateTime to) {
    long weekend =
        from.toLocalDate()
            .datesUntil(to.toLocalDate())
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0)
            .count();
    return Duration.between(from, to).minusDays(weekend).toSeconds();
  }

  /** Rows without dates follow the kept ones, unless one set begins within the other. */
  private static int byValues(Panel kept, Panel panel) {
    DMatrixRMaj own = kept.returns();
    DMatrixRMaj given = panel.returns();
    return beginning(own, given).isPresent() ? 0 : beginning(given, own).orElse(kept.days());
  }

  private static OptionalInt beginning(DMatrixRMaj part, DMatrixRMaj whole) {
    return IntStream.range(0, whole.numRows)
        .filter(
            row -> {
              int[] same = {0};
              return IntStream.range(
                          0, Math.min(part.data.length, whole.data.length - row * whole.numCols))
                      .allMatch(
                          e -> {
                            double one = part.data[e];
                            double difference = Math.abs(one - whole.data[row * whole.numCols + e]);
                            same[0] += Math.abs(one) > 0 && difference >= 0 ? 1 : 0;
                            return !(difference > 1e-6 * Math.abs(one));
                          })
                  && same[0] > 0;
            })
        .findFirst();
  }
}
