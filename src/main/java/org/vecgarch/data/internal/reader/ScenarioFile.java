package org.vecgarch.data.internal.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.vecgarch.data.Note;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.layout.NamedRows;

/**
 * Named scenarios: rows of a scenario, an asset and its move, or a row for each scenario and a
 * column for each asset.
 */
public final class ScenarioFile {
  private ScenarioFile() {}

  /** Each scenario's moves by asset, as a flag would spell them, in the file's order. */
  public static Map<String, Map<String, String>> read(
      Source source, List<String> known, Consumer<Note> notes) {
    ReadContext context = new ReadContext(Choices.STANDARD);
    Predicate<String> isKnown = name -> known.contains(PositionsFile.resolve(name, known));
    String wanted = "a scenario, an asset and its move in each row, such as crash,ACME,-20%";
    Grid grid =
        LongForm.of(
            LongForm.only(source, isKnown, context, wanted),
            isKnown,
            List.of("scenario", "asset", "move"),
            label -> !label.isEmpty(),
            "");
    NamedRows table = NamedRows.of(grid, isKnown, context);
    List<Integer> columns = table.columns();
    if (columns.size() != 2) {
      throw grid.error("it must have " + wanted);
    }
    int moves = table.cells(columns.get(1)).stream().anyMatch(NumberText::isNumber) ? 1 : 0;
    Map<String, Map<String, String>> scenarios = new LinkedHashMap<>();
    for (Grid.Row row : table.rows()) {
      String asset = PositionsFile.resolve(row.cell(table.names()), known);
      String cell = row.cell(columns.get(moves));
      // No move reaches a thousand, so a comma is the decimal mark.
      NumberText move =
          NumberText.of(cell)
              .orElseThrow(() -> grid.error(row.line(), "'" + cell + "' is no move, such as -20%"));
      double value =
          move.value(cell.contains(",") ? ReadOptions.Decimal.COMMA : ReadOptions.Decimal.POINT);
      String text = move.percent() ? 100 * value + "%" : Double.toString(value);
      if (row.isEmpty(columns.get(1 - moves))
          || scenarios
                  .computeIfAbsent(row.cell(columns.get(1 - moves)), any -> new LinkedHashMap<>())
                  .put(asset, text)
              != null) {
        throw grid.error(
            row.line(), "each row needs its scenario, and each scenario an asset only once");
      }
    }
    context.notes().forEach(notes);
    return scenarios;
  }
}
