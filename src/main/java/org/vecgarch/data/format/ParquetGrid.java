package org.vecgarch.data.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.vecgarch.data.InputException;
import org.vecgarch.data.cell.ColumnNames;
import org.vecgarch.data.cell.Grid;

/** Reads Parquet into the same cells as a CSV file, so that every layout serves in both. */
public final class ParquetGrid {
  private static final int JULIAN_DAY_OF_EPOCH = 2_440_588;

  /** How pandas names a column with two header levels. */
  private static final Pattern TUPLE = Pattern.compile("\\('(.*)', '(.*)'\\)");

  private ParquetGrid() {}

  /** Appends a file's rows, with the header if the grid has none yet. */
  public static void append(Grid grid, byte[] bytes) {
    try {
      ParquetRows.forEach(
          ParquetRows.of(bytes),
          row -> {
            List<Type> fields = row.getType().getFields();
            if (grid.rows().isEmpty()) {
              grid.add(0, fields.stream().map(field -> columnName(field.getName())).toList());
            }
            grid.add(
                grid.rows().size(),
                IntStream.range(0, fields.size())
                    .mapToObj(k -> text(row, k, fields.get(k)))
                    .toList());
          });
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          grid.name() + " is not a readable Parquet file; it may be cut short", e);
    }
  }

  private static String columnName(String name) {
    Matcher tuple = TUPLE.matcher(name);
    if (!tuple.matches()) {
      return name;
    }
    return ColumnNames.isField(tuple.group(1))
        ? tuple.group(2) + "." + tuple.group(1)
        : tuple.group(1) + "." + tuple.group(2);
  }

  private static String text(Group row, int field, Type type) {
    if (!type.isPrimitive() || row.getFieldRepetitionCount(field) == 0) {
      return "";
    }
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(row.getInteger(field, 0)).toString();
    }
    if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation stamp) {
      long perDay =
          switch (stamp.getUnit()) {
            case MILLIS -> 86_400_000L;
            case MICROS -> 86_400_000_000L;
            case NANOS -> 86_400_000_000_000L;
          };
      return LocalDate.ofEpochDay(Math.floorDiv(row.getLong(field, 0), perDay)).toString();
    }
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      BigInteger digits =
          switch (type.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32, INT64 -> new BigInteger(row.getValueToString(field, 0));
            default -> new BigInteger(row.getBinary(field, 0).getBytes());
          };
      return new BigDecimal(digits, decimal.getScale()).toPlainString();
    }
    if (type.asPrimitiveType().getPrimitiveTypeName()
        == org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT96) {
      int julianDay =
          ByteBuffer.wrap(row.getInt96(field, 0).getBytes())
              .order(ByteOrder.LITTLE_ENDIAN)
              .getInt(Long.BYTES);
      return LocalDate.ofEpochDay(julianDay - JULIAN_DAY_OF_EPOCH).toString();
    }
    return row.getValueToString(field, 0);
  }
}
