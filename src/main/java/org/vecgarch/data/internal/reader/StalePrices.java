package org.vecgarch.data.internal.reader;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;

/** Warns of a series that often stands still. Nothing tells a thin market from a feed that lags. */
final class StalePrices {
  private static final int RUN = 5;
  private static final double SHARE = 0.2;

  private StalePrices() {}

  static List<Note> in(Panel panel) {
    DMatrixRMaj daily = Gaps.ofOneDay(panel.returns());
    String noun = panel.quantity() == Quantity.RETURNS ? "prices" : "values";
    return IntStream.range(0, panel.dimension())
        .boxed()
        .flatMap(
            j ->
                of(panel, Matrices.column(daily, j))
                    .map(
                        text -> "%s has stale %s: %s.".formatted(panel.assets().get(j), noun, text))
                    .stream())
        .map(text -> Note.warning("stale-prices", text))
        .toList();
  }

  private static Optional<String> of(Panel panel, double[] series) {
    int[] rows = Gaps.seen(series);
    int zeros = 0;
    int run = 0;
    int longest = 0;
    int end = 0;
    for (int t : rows) {
      run = series[t] == 0 ? run + 1 : 0;
      zeros += series[t] == 0 ? 1 : 0;
      if (run > longest) {
        longest = run;
        end = t;
      }
    }
    // A series that never moves is refused later, with its own message.
    return zeros < rows.length && (longest >= RUN || zeros > Math.max(RUN, SHARE * rows.length))
        ? Optional.of(
            "%s of %s %s are zero, %s in a row ending %s"
                .formatted(
                    zeros,
                    rows.length,
                    panel.quantity().noun(),
                    longest,
                    panel.label(end).map(date -> "on " + date).orElse("at return " + (end + 1))))
        : Optional.empty();
  }
}
