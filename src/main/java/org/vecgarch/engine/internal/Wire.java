package org.vecgarch.engine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Table;

/**
 * Values as a client takes them. Numbers go as bytes, so that none is rounded or loses its NaN.
 *
 * @param zone the clock that the data was read on, if it has a name
 */
record Wire(Optional<ZoneId> zone) {
  JsonNode of(Object value) {
    if (value instanceof Table<?> table) {
      ObjectNode out = tagged("table").put("keyed", table.index().isPresent());
      ArrayNode columns = out.putArray("columns");
      table.index().ifPresent(index -> columns.add(axis(index)));
      table.fields().stream()
          .skip(columns.size())
          .forEach(own -> columns.add(column(own.name(), own.cells())));
      return out;
    }
    Object content = value instanceof Double number ? Array.of(new double[] {number}) : value;
    if (content instanceof Array array) {
      return tagged("array")
          .put("bytes", Json.encode(array.numbers()))
          .set("axes", Json.of(array.axes().stream().map(this::axis).toList()));
    }
    return Json.of(value);
  }

  /** What a command prints with {@code --json}. */
  static ObjectNode json(JsonNode tree) {
    return tagged("json").put("text", Json.compact(tree));
  }

  private static ObjectNode tagged(String kind) {
    return Json.object().put("@", kind);
  }

  /**
   * In a known zone, days go as UTC, and a date as its midnight there, so that results join the
   * user's frame. By their lines, a client gives them its caller's own labels.
   */
  private ObjectNode axis(Index index) {
    ObjectNode out =
        zone.filter(any -> index.name().equals("date"))
            .map(
                clock ->
                    column("date", universal(index.labels(), clock))
                        .put("zone", clock.equals(ZoneOffset.UTC) ? "UTC" : clock.getId()))
            .orElseGet(() -> column(index.name(), index.labels()));
    if (index.size() == 0) {
      out.put("type", "text").putArray("values");
    }
    return index.lines().isEmpty() ? out : out.set("lines", Json.of(index.lines()));
  }

  /** A named list of cells of one type, each of which may be null. */
  private static ObjectNode column(String name, List<?> cells) {
    String type =
        cells.stream().filter(Objects::nonNull).findFirst().map(Wire::type).orElse("number");
    ObjectNode out = Json.object().put("name", name).put("type", type);
    if (type.equals("number")) {
      return out.put(
          "bytes",
          Json.encode(
              cells.stream()
                  .mapToDouble(
                      cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                  .toArray()));
    }
    return out.set(
        "values",
        Json.of(
            cells.stream()
                .map(
                    cell ->
                        cell instanceof LocalDateTime time
                            ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                            : cell)
                .toList()));
  }

  private static String type(Object cell) {
    if (cell instanceof Number) {
      return cell instanceof Integer || cell instanceof Long ? "integer" : "number";
    }
    if (cell instanceof LocalDate || cell instanceof LocalDateTime) {
      return cell instanceof LocalDate ? "date" : "time";
    }
    if (cell instanceof List<?>) {
      return "list";
    }
    return cell instanceof Boolean ? "boolean" : "text";
  }

  /** When the clocks go back, a time is the earlier of its two that keeps the rows in order. */
  private static List<LocalDateTime> universal(List<?> labels, ZoneId zone) {
    List<LocalDateTime> universal = new ArrayList<>();
    Instant last = Instant.MIN;
    for (Object label : labels) {
      ZonedDateTime early =
          (label instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) label)
              .atZone(zone);
      last =
          (early.toInstant().isAfter(last) ? early : early.withLaterOffsetAtOverlap()).toInstant();
      universal.add(LocalDateTime.ofInstant(last, ZoneOffset.UTC));
    }
    return universal;
  }
}
