package org.vecgarch.data.internal.reader;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.cell.DateColumn;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.format.Formats;
import org.vecgarch.data.internal.reader.format.Sheet;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Vectors;

/**
 * A file of dated covariance matrices. A row is one entry (date, asset, asset, value), one row of a
 * matrix under the assets' names, or a whole matrix under headings such as A:B.
 */
public final class CovarianceFile {
  /** An entry and its mirror image may differ by rounding. */
  private static final double SAME = 1e-6;

  /**
   * Where a column's numbers belong: each of the two assets is named by the heading, or by a column
   * of the row.
   */
  private record Place(int column, ToIntFunction<Grid.Row> first, ToIntFunction<Grid.Row> second) {}

  private final Grid grid;
  private final Grid.Row top;
  private final List<Grid.Row> rows;
  private final List<String> assets;
  private final Map<String, Integer> places = new HashMap<>();

  private CovarianceFile(Grid grid, List<String> assets) {
    this.grid = grid;
    this.assets = assets;
    top = grid.rows().get(0);
    rows = grid.rows().subList(1, grid.rows().size());
    assets.forEach(asset -> places.put(asset, places.size()));
  }

  /**
   * The vech over these assets at each time, with NaN for what the file lacks. Other assets are
   * left out.
   */
  public static Map<LocalDateTime, double[]> read(
      Source source, List<String> assets, Consumer<Note> notes) {
    ReadContext context = new ReadContext(Choices.STANDARD);
    List<Grid> grids =
        Formats.open(source, context).sheets().stream()
            .map(Sheet::grid)
            .filter(own -> own.rows().size() > 1)
            .toList();
    if (grids.size() != 1) {
      throw new InputException(
          source.name() + " must be one table of covariances, with headings and dates");
    }
    context.notes().forEach(notes);
    return new CovarianceFile(grids.get(0), assets).matrices(context);
  }

  private IntStream columns() {
    return IntStream.range(0, top.cells().size());
  }

  private Optional<Integer> headed(String pattern) {
    return columns()
        .filter(k -> top.cell(k).matches("(?i)" + pattern) && !places.containsKey(top.cell(k)))
        .boxed()
        .findFirst();
  }

  private ToIntFunction<Grid.Row> named(int column) {
    return row -> places.getOrDefault(row.cell(column), -1);
  }

  private List<Place> layout() {
    int[] names =
        columns()
            .filter(k -> rows.stream().anyMatch(row -> places.containsKey(row.cell(k))))
            .toArray();
    List<Place> found = new ArrayList<>();
    if (names.length == 2) {
      found.add(
          new Place(
              headed("value|cov(ariance)?").orElse(top.cells().size() - 1),
              named(names[0]),
              named(names[1])));
    } else if (names.length == 1) {
      columns()
          .filter(k -> places.containsKey(top.cell(k)))
          .forEach(k -> found.add(new Place(k, named(names[0]), row -> places.get(top.cell(k)))));
    } else {
      columns().forEach(k -> pair(k).ifPresent(found::add));
    }
    if (found.isEmpty()) {
      throw grid.error(
          "it has no covariances of the data's assets ("
              + Names.list(assets)
              + "); give the columns date, asset_i, asset_j and value, with the assets named as in"
              + " the data");
    }
    return found;
  }

  /** A heading of two assets, with one character between them. */
  private Optional<Place> pair(int column) {
    String heading = top.cell(column);
    return IntStream.range(0, heading.length())
        .filter(
            k ->
                places.containsKey(heading.substring(0, k))
                    && places.containsKey(heading.substring(k + 1)))
        .mapToObj(
            k ->
                new Place(
                    column,
                    row -> places.get(heading.substring(0, k)),
                    row -> places.get(heading.substring(k + 1))))
        .findFirst();
  }

  private List<Stamp> dates(ReadContext context) {
    int column =
        headed("time(stamp)?|date.?time")
            .or(() -> headed("date"))
            .or(
                () ->
                    columns()
                        .filter(
                            k ->
                                !NumberText.isNumber(rows.get(0).cell(k))
                                    && !places.containsKey(rows.get(0).cell(k)))
                        .boxed()
                        .findFirst())
            .orElse(0);
    try {
      return DateColumn.read(grid, rows, column, context);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage().replaceFirst("(?s);.*", "")
              + "; head the column 'date', and write its dates as 2020-01-31",
          e);
    }
  }

  private Map<LocalDateTime, double[]> matrices(ReadContext context) {
    List<Place> layout = layout();
    List<Stamp> dates = dates(context);
    boolean comma =
        !grid.pointByDefault()
            && rows.stream()
                .anyMatch(
                    row -> layout.stream().anyMatch(place -> row.cell(place.column).contains(",")));
    Vech vech = Vech.of(assets.size());
    Map<LocalDateTime, double[]> matrices = new HashMap<>();
    for (int r = 0; r < rows.size(); r++) {
      Grid.Row row = rows.get(r);
      for (Place place : layout) {
        int i = place.first.applyAsInt(row);
        int j = place.second.applyAsInt(row);
        if (i < 0 || j < 0 || row.isGap(place.column)) {
          continue;
        }
        double value =
            number(
                row, place.column, comma ? ReadOptions.Decimal.COMMA : ReadOptions.Decimal.POINT);
        double[] matrix =
            matrices.computeIfAbsent(
                dates.get(r).time(), any -> Vectors.filled(vech.length(), Double.NaN));
        double known = matrix[vech.position(i, j)];
        if (Math.abs(known - value) > SAME * Math.abs(value) + Math.ulp(1.0) / 100) {
          throw grid.error(
              row.line(),
              "the covariance of %s and %s on %s is %s here, and %s above; give one symmetric matrix for each date"
                  .formatted(assets.get(i), assets.get(j), dates.get(r), value, known));
        }
        matrix[vech.position(i, j)] = value;
      }
    }
    return matrices;
  }

  private double number(Grid.Row row, int column, ReadOptions.Decimal mark) {
    if (row.isStored(column)) {
      return row.stored(column);
    }
    return NumberText.of(row.cell(column))
        .filter(number -> number.allows(mark) && !number.percent())
        .orElseThrow(() -> grid.error(row.line(), "'" + row.cell(column) + "' is not a number"))
        .value(mark);
  }
}
