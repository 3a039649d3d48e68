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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.render.Listing;

/**
 * Results as a client takes them. Numbers go as bytes, so that none is rounded or loses its NaN.
 */
final class Values {
  /** What a client could still hold. */
  private static final long MOST_NUMBERS = 100_000_000;

  private Values() {}

  private static ObjectNode tagged(String kind) {
    return Json.object().put("@", kind);
  }

  /** A named list of cells of one type, each of which may be null. */
  static ObjectNode column(String name, List<?> cells) {
    ObjectNode out = Json.object().put("name", name);
    String type =
        cells.stream().filter(Objects::nonNull).findFirst().map(Values::type).orElse("number");
    if (type.equals("number")) {
      return out.put("type", type)
          .put(
              "bytes",
              Json.encode(
                  cells.stream()
                      .mapToDouble(
                          cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                      .toArray()));
    }
    ArrayNode values = out.put("type", type).putArray("values");
    cells.forEach(cell -> values.add(cell(cell)));
    return out;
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

  private static JsonNode cell(Object cell) {
    return cell instanceof LocalDateTime time
        ? Json.array().textNode(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time))
        : Json.cell(cell);
  }

  /**
   * The rows of a panel: their times, dates or numbers. In a known zone they go as UTC, and a date
   * as its midnight there, so that results join the user's frame.
   */
  static ObjectNode days(Panel panel, Optional<ZoneId> zone) {
    return days(panel, IntStream.range(0, panel.days()), zone);
  }

  /** With the rows' {@link Panel#lines}, by which a client gives them its caller's own labels. */
  static ObjectNode days(Panel panel, IntStream rows, Optional<ZoneId> zone) {
    List<Integer> chosen = rows.boxed().toList();
    ObjectNode out = labels(panel, chosen, zone);
    return panel.lines().isEmpty()
        ? out
        : out.set("lines", Json.cell(chosen.stream().map(panel.lines()::get).toList()));
  }

  private static ObjectNode labels(Panel panel, List<Integer> rows, Optional<ZoneId> zone) {
    if (panel.date(0).isEmpty()) {
      return column("day", rows.stream().map(t -> t + 1).toList());
    }
    if (panel.time(0).isEmpty() && zone.isEmpty()) {
      return column("date", rows.stream().map(t -> panel.date(t).orElseThrow()).toList());
    }
    List<LocalDateTime> times = rows.stream().map(t -> panel.end(t).orElseThrow()).toList();
    return zone.map(
            clock ->
                column("date", universal(times, clock))
                    .put("zone", clock.equals(ZoneOffset.UTC) ? "UTC" : clock.getId()))
        .orElseGet(() -> column("date", times));
  }

  /** When the clocks go back, a time is the earlier of its two that keeps the rows in order. */
  private static List<LocalDateTime> universal(List<LocalDateTime> times, ZoneId zone) {
    List<LocalDateTime> universal = new ArrayList<>();
    Instant last = Instant.MIN;
    for (LocalDateTime time : times) {
      ZonedDateTime early = time.atZone(zone);
      last =
          (early.toInstant().isAfter(last) ? early : early.withLaterOffsetAtOverlap()).toInstant();
      universal.add(LocalDateTime.ofInstant(last, ZoneOffset.UTC));
    }
    return universal;
  }

  /** Also where there are none to tell the type by. */
  static ObjectNode texts(String name, List<String> texts) {
    return Json.object().put("name", name).put("type", "text").set("values", Json.of(texts));
  }

  static ObjectNode labels(List<String> names) {
    return texts("label", names);
  }

  static ObjectNode assets(List<String> names) {
    return texts("asset", names);
  }

  /** Numbers along some labelled axes, the last of which runs fastest. With none, one number. */
  static ObjectNode array(double[] numbers, JsonNode... axes) {
    ObjectNode out = tagged("array").put("bytes", Json.encode(numbers));
    out.putArray("axes").addAll(List.of(axes));
    return out;
  }

  static ObjectNode number(double value) {
    return array(new double[] {value});
  }

  static ObjectNode matrix(DMatrixRMaj matrix, JsonNode rows, JsonNode columns) {
    return array(matrix.data, rows, columns);
  }

  /** A square matrix for each label of an axis. */
  static ObjectNode matrices(JsonNode axis, List<String> names, IntFunction<DMatrixRMaj> matrix) {
    int count = axis.path("values").size();
    int size = names.size() * names.size();
    requireRoom(count, names.size());
    double[] numbers = new double[count * size];
    for (int k = 0; k < count; k++) {
      System.arraycopy(matrix.apply(k).data, 0, numbers, k * size, size);
    }
    return array(numbers, axis, assets(names), assets(names));
  }

  /** A row of numbers for each label of the first axis. */
  static ObjectNode rows(JsonNode axis, JsonNode columns, IntFunction<double[]> row) {
    return array(
        IntStream.range(0, axis.path("values").size())
            .mapToObj(row)
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        axis,
        columns);
  }

  private static JsonNode[] columns(Listing listing) {
    return IntStream.range(0, listing.headings().size())
        .mapToObj(
            k ->
                column(
                    listing.headings().get(k),
                    listing.rows().stream().map(row -> row.get(k)).toList()))
        .toArray(JsonNode[]::new);
  }

  static ObjectNode table(Listing listing) {
    return keyed(columns(listing)).put("keyed", false);
  }

  /** A table whose first column names its rows. */
  static ObjectNode keyed(JsonNode... columns) {
    ObjectNode out = tagged("table").put("keyed", true);
    out.putArray("columns").addAll(List.of(columns));
    return out;
  }

  static ObjectNode keyed(Listing listing) {
    return keyed(columns(listing));
  }

  static JsonNode text(String text) {
    return Json.cell(text);
  }

  /** What a command prints with {@code --json}. */
  static ObjectNode json(JsonNode tree) {
    return tagged("json").put("text", Json.compact(tree));
  }

  static void requireRoom(int matrices, int assets) {
    if ((long) matrices * assets * assets > MOST_NUMBERS) {
      throw new InputException(
          "%s matrices of %s assets are too many numbers to hand over; ask for fewer, such as with --pairs"
              .formatted(matrices, assets));
    }
  }
}
