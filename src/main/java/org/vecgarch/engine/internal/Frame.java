package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.format.MemoryTable;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Json;

/** A client's data frame or matrix. The reader takes it like a file, in any of its layouts. */
record Frame(JsonNode tree) {
  /** Prices may have a stray negative code, but not this share of them. */
  private static final double NEGATIVE = 0.1;

  static boolean isOne(JsonNode value) {
    return value.path("@").asText().equals("frame");
  }

  private List<JsonNode> columns() {
    return StreamSupport.stream(tree.path("columns").spliterator(), false).toList();
  }

  /**
   * The clock that its times are shown on, if it is a place's. Each time has its offset anyway, and
   * UTC may hide a market's midnights.
   */
  Optional<String> zone() {
    return Optional.of(tree.path("zone").asText())
        .filter(
            name ->
                ZoneId.getAvailableZoneIds().contains(name)
                    && !ZoneId.of(name).getRules().isFixedOffset());
  }

  /**
   * The numbers of a frame that has only one column or row of them, by their names if they have
   * any.
   */
  Optional<JsonNode> toEntries() {
    List<JsonNode> numeric = columns().stream().filter(column -> column.has("bytes")).toList();
    List<JsonNode> keys =
        tree.has("index")
            ? List.of(tree.get("index"))
            : columns().stream().filter(column -> !column.has("bytes")).toList();
    boolean down =
        numeric.size() == 1
            && keys.size() <= 1
            && (!keys.isEmpty() || cells(numeric.get(0)).size() > 1);
    if (!down && (numeric.isEmpty() || cells(numeric.get(0)).size() != 1)) {
      return Optional.empty();
    }
    List<String> numbers =
        numeric.stream()
            .flatMap(column -> cells(column).stream())
            .map(number -> Grid.spell((Double) number))
            .toList();
    List<String> names =
        down
            ? keys.stream().flatMap(key -> cells(key).stream()).map(Object::toString).toList()
            : numeric.stream()
                .map(column -> column.path("name").asText(""))
                .filter(name -> !name.isEmpty())
                .toList();
    return Optional.of(
        Json.of(
            names.isEmpty()
                ? numbers
                : IntStream.range(0, names.size())
                    .mapToObj(k -> names.get(k) + "=" + numbers.get(k))
                    .toList()));
  }

  /** Whether its numbers have both signs. */
  boolean holdsReturns() {
    long numbers = 0;
    long negative = 0;
    for (JsonNode column : columns()) {
      for (double number : Json.decode(column.path("bytes").asText(""))) {
        numbers += Double.isNaN(number) ? 0 : 1;
        negative += number < 0 ? 1 : 0;
      }
    }
    return negative > NEGATIVE * numbers && negative < numbers;
  }

  Source toTable(String name) {
    List<String> headings = new ArrayList<>();
    int unnamed = 0;
    for (JsonNode column : columns()) {
      JsonNode heading = column.path("name");
      if (heading.isTextual()) {
        headings.add(heading.textValue());
      } else if (heading.size() == 2) {
        headings.add(Meaning.heading(heading.get(0).asText(), heading.get(1).asText()));
      } else if (heading.isEmpty()) {
        headings.add("V" + ++unnamed);
      } else {
        throw new InputException(
            name
                + " has column names of "
                + heading.size()
                + " levels; keep an asset's and a field's");
      }
    }
    return new MemoryTable(name, headings, () -> rows().iterator());
  }

  private Stream<List<?>> rows() {
    List<List<?>> columns = columns().stream().<List<?>>map(Frame::cells).toList();
    return IntStream.range(0, columns.isEmpty() ? 0 : columns.get(0).size())
        .mapToObj(t -> columns.stream().map(column -> column.get(t)).toList());
  }

  private static List<?> cells(JsonNode column) {
    return column.has("bytes")
        ? Vectors.boxed(Json.decode(column.get("bytes").asText()))
        : StreamSupport.stream(column.path("values").spliterator(), false)
            .map(cell -> cell.asText(""))
            .toList();
  }

  /** With its index of whole numbers, such as securities' codes, as a first column. */
  Frame withIndex() {
    ObjectNode copy = tree.deepCopy();
    if (tree.has("index")) {
      copy.withArray("columns").insert(0, tree.get("index"));
    }
    return new Frame(copy);
  }
}
