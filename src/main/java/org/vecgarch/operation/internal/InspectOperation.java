package org.vecgarch.operation.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.reader.Inspection;
import org.vecgarch.data.internal.reader.cell.ReadContext.Column;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/** Shows how a file is read. */
final class InspectOperation {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_ASSETS = 8;

  static final Operation OPERATION =
      new Operation(
          "Shows how a file is read: each column, what is dropped and why, and the first and last"
              + " rows.",
          List.of("prices.xlsx --frequency weekly"),
          List.of(Operation.DATA),
          Operation.all(List.of(Data.MEASURE), Data.OPTIONS),
          List.of(),
          InspectOperation::result);

  private InspectOperation() {}

  private static Result result(Call call) {
    Data data = new Data(call);
    Inspection inspection =
        new Inspection(
            call.open(data.file()),
            data.choosing(data.options().withMeasure(call.get(Data.MEASURE), call::open)));
    PanelReader.Reading reading;
    try {
      reading = inspection.read();
    } catch (InputException refusal) {
      // What was found before the refusal helps to choose the option that settles it.
      return Result.saying(columns(inspection.notes(), inspection.columns()))
          .then(
              () -> {
                throw refusal;
              });
    }
    Panel panel = data.enough(reading).panel();
    List<String> shown = panel.assets().stream().limit(MOST_ASSETS).toList();
    Page page = columns(reading.log(), inspection.columns());
    page.add(
        Table.of(
                "The first and last " + inspection.rowsHold() + ", as they are used",
                inspection.ends())
            .note(
                shown.size() < panel.dimension()
                    ? "The first %s of %s assets; --assets shows others."
                        .formatted(shown.size(), panel.dimension())
                    : "")
            .text(panel.date(0).isPresent() ? "date" : "", Inspection.Row::time)
            .numbers(shown, InspectOperation::number, (row, i) -> row.values().get(i)));
    try {
      reading.requireFittable(data.file());
    } catch (InputException unfit) {
      page.remark("A fit would be refused: " + unfit.getMessage());
    }
    return Result.saying(page);
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? "-"
        : new BigDecimal(value, new MathContext(8)).stripTrailingZeros().toPlainString();
  }

  private static Page columns(List<Note> notes, List<Column> all) {
    Page page = Page.of();
    notes.forEach(page::say);
    Groups.of(all.stream().limit(MOST_COLUMNS).toList(), Column::file)
        .forEach(
            (name, columns) ->
                page.add(
                    Table.of("The columns of " + name, columns)
                        .text("column", Column::number)
                        .text("heading", Column::heading)
                        .text("holds", Column::role)
                        .sorted(Comparator.comparingInt(Column::number))));
    return page.remark(
        all.size() > MOST_COLUMNS ? "… and " + (all.size() - MOST_COLUMNS) + " more columns." : "");
  }
}
