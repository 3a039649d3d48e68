package org.vecgarch.spark;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.vecgarch.study.table.TableReader;

/** Maps a record to flat Parquet columns and back. A record inside it adds its own columns. */
final class ParquetCodec<R extends Record> {
  private record Column(
      String name, Class<?> type, Method accessor, Optional<ParquetCodec<?>> nested) {}

  private final Class<R> type;
  private final List<Column> columns;

  ParquetCodec(Class<R> type) {
    this.type = type;
    columns = Arrays.stream(type.getRecordComponents()).map(ParquetCodec::column).toList();
  }

  private static Column column(RecordComponent component) {
    Class<?> type = component.getType();
    String name = component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    return new Column(
        name,
        type,
        component.getAccessor(),
        type.isRecord()
            ? Optional.of(new ParquetCodec<>(type.asSubclass(Record.class)))
            : Optional.empty());
  }

  MessageType schema(Set<String> without) {
    return new MessageType(
        TableReader.name(type),
        fields().filter(field -> !without.contains(field.getName())).toList());
  }

  private Stream<Type> fields() {
    return columns.stream()
        .flatMap(
            column ->
                column.nested.map(ParquetCodec::fields).orElseGet(() -> Stream.of(field(column))));
  }

  private static Type field(Column column) {
    Class<?> type = column.type;
    if (type == List.class) {
      return Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(column.name);
    }
    Types.PrimitiveBuilder<? extends Type> builder;
    if (type == double.class) {
      builder = Types.optional(PrimitiveTypeName.DOUBLE);
    } else if (type == int.class || type == Integer.class) {
      builder = Types.optional(PrimitiveTypeName.INT32);
    } else if (type == boolean.class) {
      builder = Types.optional(PrimitiveTypeName.BOOLEAN);
    } else if (type == LocalDate.class) {
      builder = Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
    } else {
      builder = Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
    }
    return builder.named(column.name);
  }

  /** Leaves a column null for a null or for a number that is not finite. */
  void write(Object row, Group group) {
    for (Column column : columns) {
      Object value = get(column, row);
      if (column.nested.isPresent()) {
        column.nested.get().write(value, group);
      } else if (value != null && group.getType().containsField(column.name)) {
        put(group, column.name, value);
      }
    }
  }

  private static Object get(Column column, Object row) {
    try {
      return column.accessor.invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("rows are public records", e);
    }
  }

  private static void put(Group group, String name, Object value) {
    if (value instanceof Double number) {
      if (Double.isFinite(number)) {
        group.add(name, number.doubleValue());
      }
    } else if (value instanceof Integer number) {
      group.add(name, number.intValue());
    } else if (value instanceof Boolean flag) {
      group.add(name, flag.booleanValue());
    } else if (value instanceof LocalDate date) {
      group.add(name, (int) date.toEpochDay());
    } else if (value instanceof List<?> numbers) {
      Group list = group.addGroup(name);
      numbers.forEach(number -> list.addGroup(0).add(0, ((Double) number).doubleValue()));
    } else {
      group.add(
          name,
          value instanceof Enum<?> constant
              ? constant.name().toLowerCase(Locale.ROOT)
              : value.toString());
    }
  }

  R read(Group group) {
    try {
      return type.getDeclaredConstructor(
              columns.stream().map(Column::type).toArray(Class<?>[]::new))
          .newInstance(
              columns.stream()
                  .map(
                      column ->
                          column.nested.isPresent()
                              ? column.nested.get().read(group)
                              : value(column, group))
                  .toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("rows are public records", e);
    }
  }

  private static Object value(Column column, Group group) {
    Class<?> type = column.type;
    if (!group.getType().containsField(column.name)
        || group.getFieldRepetitionCount(column.name) == 0) {
      return type == double.class ? Double.NaN : null;
    }
    if (type == double.class) {
      return group.getDouble(column.name, 0);
    }
    if (type == int.class || type == Integer.class) {
      return group.getInteger(column.name, 0);
    }
    if (type == boolean.class) {
      return group.getBoolean(column.name, 0);
    }
    if (type == LocalDate.class) {
      return LocalDate.ofEpochDay(group.getInteger(column.name, 0));
    }
    if (type == List.class) {
      Group list = group.getGroup(column.name, 0);
      return IntStream.range(0, list.getFieldRepetitionCount(0))
          .mapToObj(k -> list.getGroup(0, k).getDouble(0, 0))
          .toList();
    }
    String text = group.getString(column.name, 0);
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants())
            .filter(constant -> constant.toString().equalsIgnoreCase(text))
            .findFirst()
            .orElseThrow()
        : text;
  }
}
