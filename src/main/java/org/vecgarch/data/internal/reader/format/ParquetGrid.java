package org.vecgarch.data.internal.reader.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** Reads Parquet into the same cells as a CSV file, so that every layout serves in both. */
final class ParquetGrid {
  private static final int JULIAN_DAY_OF_EPOCH = 2_440_588;

  /** How pandas names a column with two header levels. */
  private static final Pattern TUPLE = Pattern.compile("\\('(.*)', '(.*)'\\)");

  private ParquetGrid() {}

  static Grid read(String name, byte[] bytes) {
    Grid grid = Grid.typed(name);
    try (ParquetFileReader reader = ParquetRows.open(ParquetRows.of(bytes))) {
      requireCodec(name, reader);
      List<Type> fields = reader.getFileMetaData().getSchema().getFields();
      String pandas = reader.getFileMetaData().getKeyValueMetaData().getOrDefault("pandas", "{}");
      List<ZoneId> zones = fields.stream().map(field -> zone(pandas, field)).toList();
      grid.add(0, fields.stream().map(field -> columnName(field.getName())).toList());
      for (int group = 0; group < reader.getRowGroups().size(); group++) {
        ParquetRows.forEach(
            reader,
            group,
            row ->
                grid.add(
                    grid.rows().size(),
                    IntStream.range(0, fields.size())
                        .mapToObj(k -> cell(row, k, fields.get(k), zones.get(k)))
                        .toList()));
      }
      return grid;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          grid.name() + " is not a readable Parquet file; it may be cut short", e);
    }
  }

  /** Spark ships no library for these two. */
  private static void requireCodec(String name, ParquetFileReader reader) {
    reader.getRowGroups().stream()
        .flatMap(group -> group.getColumns().stream())
        .map(column -> column.getCodec().name())
        .filter(codec -> codec.matches("BROTLI|LZO"))
        .findFirst()
        .ifPresent(
            codec -> {
              throw new InputException(
                  "%s is Parquet compressed with %s, which is not supported; write it with Snappy, gzip or Zstandard"
                      .formatted(name, codec.equals("LZO") ? codec : "Brotli"));
            });
  }

  /** Parquet keeps instants; pandas notes in the footer whose clock they were read from. */
  private static ZoneId zone(String pandas, Type field) {
    if (field.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation) {
      try {
        for (JsonNode column : new ObjectMapper().readTree(pandas).path("columns")) {
          if (column.path("field_name").asText().equals(field.getName())) {
            return ZoneId.of(column.path("metadata").path("timezone").asText("Z"));
          }
        }
      } catch (IOException | DateTimeException unknown) {
        // The times themselves may still tell.
      }
    }
    return ZoneOffset.UTC;
  }

  private static long millis(long count, LogicalTypeAnnotation.TimeUnit unit) {
    return Math.floorDiv(
        count,
        switch (unit) {
          case MILLIS -> 1L;
          case MICROS -> 1000L;
          case NANOS -> 1_000_000L;
        });
  }

  private static String columnName(String name) {
    Matcher tuple = TUPLE.matcher(name);
    return tuple.matches() ? Meaning.heading(tuple.group(1), tuple.group(2)) : name;
  }

  private static Object cell(Group row, int field, Type type, ZoneId zone) {
    if (!type.isPrimitive() || row.getFieldRepetitionCount(field) == 0) {
      return "";
    }
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(row.getInteger(field, 0)).toString();
    }
    if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
      long millis = millis(row.getLong(field, 0), stamp.getUnit());
      return stamp.isAdjustedToUTC()
          ? Instant.ofEpochMilli(millis).atZone(zone).toOffsetDateTime().toString()
          : Stamp.at(millis).toString();
    }
    if (meaning instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
      return Stamp.at(millis(Long.parseLong(row.getValueToString(field, 0)), time.getUnit()))
          .time()
          .toLocalTime()
          .toString();
    }
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      BigInteger digits =
          switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32, INT64 -> new BigInteger(row.getValueToString(field, 0));
            default -> new BigInteger(row.getBinary(field, 0).getBytes());
          };
      return Grid.spell(new BigDecimal(digits, decimal.getScale()).toPlainString());
    }
    if (type.asPrimitiveType().getPrimitiveTypeName()
        == org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT96) {
      ByteBuffer parts =
          ByteBuffer.wrap(row.getInt96(field, 0).getBytes()).order(ByteOrder.LITTLE_ENDIAN);
      return Instant.ofEpochSecond(
              86_400L * (parts.getInt(Long.BYTES) - JULIAN_DAY_OF_EPOCH), parts.getLong(0))
          .toString();
    }
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case DOUBLE -> row.getDouble(field, 0);
      // Its own digits are the price that was meant; widened, 1.1 would be 1.10000002.
      case FLOAT -> Grid.spell(row.getValueToString(field, 0));
      default -> row.getValueToString(field, 0);
    };
  }
}
