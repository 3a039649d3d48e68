package org.vecgarch.data.internal.reader;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.PlainTable;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.linalg.internal.Vectors;

/** A table of losses: a column for each model, and a row for each day in order of time. */
public record LossFile(List<String> models, List<double[]> losses) {
  /** Days on which some model has no loss are left out. */
  public static LossFile read(Source source, Consumer<Note> notes) {
    ReadContext context = new ReadContext(ReadOptions.standard().with("kind", "values").choices());
    List<NumberColumns.Values> columns =
        NumberColumns.read(PlainTable.read(source, context, notes), context);
    context.notes().stream().filter(note -> note.level() != Note.Level.INFO).forEach(notes);
    RawSeries first = columns.get(0).series();
    if (columns.size() < 2 || Set.copyOf(first.timeline().stamps()).size() < first.size()) {
      throw new InputException(
          source.name()
              + " must have one row for each day, and a column for each of at least two models;"
              + " pivot a long table first");
    }
    int[] rows =
        first
            .inOrder()
            .filter(i -> columns.stream().allMatch(column -> Double.isFinite(column.numbers()[i])))
            .toArray();
    if (rows.length < first.size()) {
      notes.accept(
          Note.warning(
              "rows-left-out",
              "left out %s row(s) on which some model has no loss."
                  .formatted(first.size() - rows.length)));
    }
    return new LossFile(
        columns.stream().map(column -> column.series().name()).toList(),
        columns.stream().map(column -> Vectors.at(column.numbers(), rows)).toList());
  }
}
