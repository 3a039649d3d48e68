package org.vecgarch.data.internal.reader;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Vendors repeat a price while an asset is dead, halted or not yet listed. Such rows are a gap. */
final class Padding {
  /**
   * The fewest unchanged rows at either end of a series, and inside it, where prices can be stale.
   */
  private static final int AT_AN_END = 10;

  private static final int INSIDE = 40;

  /** An asset that often stands still needs a longer run: one that is at most this likely. */
  private static final double CHANCE = 1e-9;

  private Padding() {}

  /** Returns are padded with zeros. Other quantities, such as a policy rate, can stand still. */
  static Track removed(Track track, ReadContext context) {
    if (context.options().quantity() != Quantity.RETURNS) {
      return track;
    }
    double[] values = track.values();
    int first = context.options().readsReturns() ? 0 : 1;
    IntPredicate still = i -> values[i] == (first == 0 ? 0 : values[i - 1]);
    long stills = IntStream.range(first, values.length).filter(still).count();
    Set<Long> padded = new HashSet<>();
    int from = first;
    while (from < values.length) {
      int to =
          IntStream.range(from, values.length)
              .filter(still.negate())
              .findFirst()
              .orElse(values.length);
      int run = to - from;
      int others = values.length - first - run;
      // A series that never moves is refused later, with its own message.
      if (run >= (from == first || to == values.length ? AT_AN_END : INSIDE)
          && others > 0
          && Math.pow((double) (stills - run) / others, run) < CHANCE) {
        // Of a first run of prices, the last one is real.
        int shift = from == first ? first : 0;
        IntStream.range(from - shift, to - shift).forEach(i -> padded.add(track.keys()[i]));
        context.note(
            "Warning: %s does not move for %s rows%s, which were taken as padding, and so as a gap."
                .formatted(
                    track.series().name(),
                    run,
                    track.series().timeline().isDated()
                        ? " from " + track.stamps().get(from) + " to " + track.stamps().get(to - 1)
                        : ""));
      }
      from = to + 1;
    }
    return padded.isEmpty() ? track : track.without(padded::contains);
  }
}
