package org.vecgarch.spark.internal.store;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Study;

/**
 * Maps a record to flat Parquet columns and back. A record inside it adds its own columns, and a
 * map of numbers a column for each key.
 */
public final class ParquetCodec<R extends Record> {
  /** {@code index} is the column's place in the file, or −1 if the file lacks it. */
  private record Column(
      int index, Class<?> type, Method accessor, Optional<ParquetCodec<?>> nested) {}

  private final Constructor<R> constructor;
  private final List<Column> columns;

  /** The columns of numbers that the whole row does not name, which are its map's. */
  private final List<String> unnamed;

  /** For files of the given schema, which may have more columns than the record, or fewer. */
  ParquetCodec(Class<R> type, MessageType schema) {
    this(type, schema, unnamed(type, schema));
  }

  private ParquetCodec(Class<R> type, MessageType schema, List<String> unnamed) {
    this.unnamed = unnamed;
    columns = Arrays.stream(type.getRecordComponents()).map(part -> column(part, schema)).toList();
    try {
      constructor =
          type.getDeclaredConstructor(columns.stream().map(Column::type).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("every record has its canonical constructor", e);
    }
  }

  private static List<String> unnamed(Class<?> type, MessageType schema) {
    List<String> named = fields(type).map(Type::getName).toList();
    return schema.getFields().stream()
        .filter(
            field ->
                field.isPrimitive()
                    && field.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE)
        .map(Type::getName)
        .filter(name -> !named.contains(name))
        .toList();
  }

  private Column column(RecordComponent component, MessageType schema) {
    Class<?> type = component.getType();
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    return new Column(
        schema.containsField(name(component)) ? schema.getFieldIndex(name(component)) : -1,
        type,
        accessor,
        type.isRecord()
            ? Optional.of(new ParquetCodec<>(type.asSubclass(Record.class), schema, unnamed))
            : Optional.empty());
  }

  private static String name(RecordComponent component) {
    return component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  public static MessageType schema(
      Class<? extends Record> type, Set<String> without, List<Study.Column> further) {
    List<String> last = further.stream().map(Study.Column::name).toList();
    return new MessageType(
        TableReader.name(type),
        Stream.concat(
                fields(type)
                    .filter(
                        field ->
                            !without.contains(field.getName()) && !last.contains(field.getName())),
                further.stream().map(column -> field(column.name(), column.type())))
            .toList());
  }

  private static Stream<Type> fields(Class<?> type) {
    return Arrays.stream(type.getRecordComponents())
        .filter(part -> part.getType() != Map.class)
        .flatMap(
            part ->
                part.getType().isRecord()
                    ? fields(part.getType())
                    : Stream.of(field(name(part), part.getType())));
  }

  private static Type field(String name, Class<?> type) {
    if (type == List.class) {
      return Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(name);
    }
    Types.PrimitiveBuilder<? extends Type> builder;
    if (type == double.class) {
      builder = Types.optional(PrimitiveTypeName.DOUBLE);
    } else if (type == int.class || type == Integer.class) {
      builder = Types.optional(PrimitiveTypeName.INT32);
    } else if (type == boolean.class) {
      builder = Types.optional(PrimitiveTypeName.BOOLEAN);
    } else if (type == LocalDateTime.class) {
      builder =
          Types.optional(PrimitiveTypeName.INT64)
              .as(
                  LogicalTypeAnnotation.timestampType(
                      false, LogicalTypeAnnotation.TimeUnit.MILLIS));
    } else if (type == LocalDate.class) {
      builder = Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
    } else {
      builder = Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
    }
    return builder.named(name);
  }

  /** Leaves a column null for a null or for a number that is not finite. */
  void write(Object row, Group group) {
    for (Column column : columns) {
      Object value = get(column, row);
      if (column.nested.isPresent()) {
        column.nested.get().write(value, group);
      } else if (value instanceof Map<?, ?> numbers) {
        numbers.forEach(
            (name, number) -> put(group, group.getType().getFieldIndex((String) name), number));
      } else if (value != null && column.index >= 0) {
        put(group, column.index, value);
      }
    }
  }

  private static Object get(Column column, Object row) {
    try {
      return column.accessor.invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a row is a plain record", e);
    }
  }

  private static void put(Group group, int index, Object value) {
    if (value instanceof Double number) {
      if (Double.isFinite(number)) {
        group.add(index, number.doubleValue());
      }
    } else if (value instanceof Integer number) {
      group.add(index, number.intValue());
    } else if (value instanceof Boolean flag) {
      group.add(index, flag.booleanValue());
    } else if (value instanceof LocalDate date) {
      group.add(index, (int) date.toEpochDay());
    } else if (value instanceof LocalDateTime time) {
      group.add(index, time.toInstant(ZoneOffset.UTC).toEpochMilli());
    } else if (value instanceof List<?> numbers) {
      Group list = group.addGroup(index);
      numbers.forEach(number -> list.addGroup(0).add(0, ((Double) number).doubleValue()));
    } else {
      group.add(
          index,
          value instanceof Enum<?> constant
              ? constant.name().toLowerCase(Locale.ROOT)
              : value.toString());
    }
  }

  R read(Group group) {
    try {
      Object[] arguments = new Object[columns.size()];
      for (int k = 0; k < arguments.length; k++) {
        Column column = columns.get(k);
        arguments[k] =
            column.nested.isPresent() ? column.nested.get().read(group) : value(column, group);
      }
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a row is a plain record", e);
    }
  }

  /** Those that are not null. */
  private Map<String, Double> others(Group group) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (String name : unnamed) {
      if (group.getFieldRepetitionCount(name) > 0) {
        numbers.put(name, group.getDouble(name, 0));
      }
    }
    return numbers;
  }

  private Object value(Column column, Group group) {
    Class<?> type = column.type;
    if (type == Map.class) {
      return others(group);
    }
    if (column.index < 0 || group.getFieldRepetitionCount(column.index) == 0) {
      return type == double.class ? Double.NaN : null;
    }
    if (type == double.class) {
      return group.getDouble(column.index, 0);
    }
    if (type == int.class || type == Integer.class) {
      return group.getInteger(column.index, 0);
    }
    if (type == boolean.class) {
      return group.getBoolean(column.index, 0);
    }
    if (type == LocalDate.class) {
      return LocalDate.ofEpochDay(group.getInteger(column.index, 0));
    }
    if (type == LocalDateTime.class) {
      return LocalDateTime.ofInstant(
          Instant.ofEpochMilli(group.getLong(column.index, 0)), ZoneOffset.UTC);
    }
    if (type == List.class) {
      Group list = group.getGroup(column.index, 0);
      return IntStream.range(0, list.getFieldRepetitionCount(0))
          .mapToObj(k -> list.getGroup(0, k).getDouble(0, 0))
          .toList();
    }
    String text = group.getString(column.index, 0);
    return type.isEnum()
        ? Arrays.stream(type.getEnumConstants())
            .filter(constant -> constant.toString().equalsIgnoreCase(text))
            .findFirst()
            .orElseThrow()
        : text;
  }
}
