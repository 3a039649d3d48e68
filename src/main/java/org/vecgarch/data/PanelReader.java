package org.vecgarch.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.layout.NumberColumns;
import org.vecgarch.data.layout.Series;
import org.vecgarch.data.layout.SeriesFiles;

/** Reads a panel of returns from a user's file or folder, as it is. */
public final class PanelReader {
  /** The most assets that are read at once. */
  public static final int MOST_ASSETS = 1000;

  /**
   * A panel, and what the user should hear about it.
   *
   * @param notes what was read, then what was dropped or assumed, then warnings
   */
  public record Reading(Panel panel, List<String> notes) {
    /** As {@link Panel#requireFittable}, naming the file. */
    public void requireFittable(String file) {
      try {
        panel.requireFittable();
      } catch (InputException e) {
        throw new InputException(file + ": " + e.getMessage(), e);
      }
    }
  }

  private PanelReader() {}

  public static Reading read(Path path, ReadOptions options) {
    return read(Source.of(path), options);
  }

  /**
   * Reads the chosen assets on the dates that they share.
   *
   * @throws InputException if the file is broken or ambiguous
   */
  public static Reading read(Source source, ReadOptions given) {
    Choices options = given.choices();
    List<String> notes = new ArrayList<>();
    List<Series> chosen =
        choose(source, SeriesFiles.read(source, options, notes), options).stream()
            .map(series -> series.within(options))
            .toList();
    List<NumberColumns.Values> values = NumberColumns.read(chosen, options);
    boolean prices = options.kind() == ReadOptions.Kind.PRICES;
    values.forEach(prices ? Plausibility::requirePrices : Plausibility::requireReturns);
    Alignment aligned = Alignment.of(values, notes);
    int rows = aligned.values().numRows;
    if (rows < (prices ? 2 : 1)) {
      throw new InputException(source.name() + ": too few rows: there is not one return");
    }
    List<String> assets = chosen.stream().map(Series::name).toList();
    Panel panel =
        prices
            ? Panel.of(
                assets,
                aligned.dates().stream().skip(1).toList(),
                logReturns(aligned.values()),
                false)
            : Panel.of(
                assets,
                aligned.dates(),
                aligned.values(),
                inPercent(values, aligned, options, notes));
    String span =
        aligned.dates().isEmpty()
            ? "no dates, taken as oldest first"
            : aligned.dates().get(0) + " to " + aligned.dates().get(rows - 1);
    String kind =
        prices
            ? "%s prices, so %s log-returns".formatted(rows, panel.days())
            : rows + " returns " + (panel.isPercent() ? "in per cent" : "as fractions");
    notes.add(
        0,
        "Read %s asset(s) from %s (%s): %s; %s."
            .formatted(assets.size(), source.name(), Names.list(assets), kind, span));
    notes.addAll(Plausibility.warnings(panel));
    return new Reading(panel, notes.stream().distinct().toList());
  }

  private static List<Series> choose(Source source, List<Series> all, Choices options) {
    List<Series> named =
        options.assets().isEmpty()
            ? all
            : options.assets().stream().map(name -> find(source, all, name)).toList();
    List<Series> chosen =
        options.first() > 0 ? named.stream().limit(options.first()).toList() : named;
    if (chosen.size() > MOST_ASSETS) {
      throw new InputException(
          "%s has %s assets, and the limit is %s at once; choose some with %s"
              .formatted(source.name(), chosen.size(), MOST_ASSETS, Choices.hint("assets", "A,B")));
    }
    return chosen;
  }

  private static Series find(Source source, List<Series> all, String name) {
    List<Series> alike =
        all.stream().filter(series -> series.name().equalsIgnoreCase(name.strip())).toList();
    return alike.stream()
        .filter(series -> alike.size() == 1 || series.name().equals(name))
        .findFirst()
        .map(series -> series.named(name.strip()))
        .orElseThrow(
            () ->
                new InputException(
                    source.name()
                        + ": "
                        + Names.unknown("asset", name, all.stream().map(Series::name).toList())
                            .getMessage()));
  }

  private static DMatrixRMaj logReturns(DMatrixRMaj prices) {
    DMatrixRMaj returns = new DMatrixRMaj(prices.numRows - 1, prices.numCols);
    Arrays.setAll(
        returns.data, e -> StrictMath.log(prices.data[e + prices.numCols] / prices.data[e]));
    return returns;
  }

  private static boolean inPercent(
      List<NumberColumns.Values> values, Alignment aligned, Choices options, List<String> notes) {
    List<String> unsigned =
        values.stream()
            .filter(column -> !column.percentSigns())
            .map(column -> column.series().name())
            .toList();
    if (unsigned.isEmpty()) {
      return false;
    }
    if (unsigned.size() < values.size() && options.units() != ReadOptions.Units.FRACTION) {
      throw values
          .get(0)
          .series()
          .grid()
          .error(
              "some columns have per cent signs and some (%s) do not; if those are fractions, use %s"
                  .formatted(Names.list(unsigned), Choices.hint("units", "fraction")));
    }
    return options.units() == ReadOptions.Units.AUTO
        ? Plausibility.inPercent(aligned.values(), notes)
        : options.units() == ReadOptions.Units.PERCENT;
  }
}
