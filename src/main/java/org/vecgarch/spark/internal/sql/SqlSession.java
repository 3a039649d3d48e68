package org.vecgarch.spark.internal.sql;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.vecgarch.data.InputException;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.spark.internal.store.Tables;

/** Spark SQL over a result folder, with each table as a view. */
public final class SqlSession implements AutoCloseable {

  private final SparkSession spark;
  private final ResultFolder folder;
  private final List<String> tables;
  private final Set<String> registered = new HashSet<>();

  private SqlSession(ResultFolder folder, Cluster cluster) {
    this.folder = folder;
    tables = folder.publishedTables();
    spark =
        SparkSession.builder()
            .config(cluster.conf().setIfMissing("spark.sql.shuffle.partitions", "8"))
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.catalogImplementation", "in-memory")
            .config(
                "spark.sql.warehouse.dir",
                Path.of(System.getProperty("java.io.tmpdir"), "vecgarch-warehouse").toString())
            .config("spark.sql.variable.substitute", false)
            .getOrCreate();
    ReadOnly.disarm(spark);
  }

  public static SqlSession open(ResultFolder folder, Cluster cluster) {
    folder.tables();
    return new SqlSession(folder, cluster);
  }

  /**
   * Streams the names of the answer's columns, and then its rows. A cell is null, a number, a
   * boolean, a date, a list of cells, or text.
   */
  public void query(String sql, Consumer<List<?>> out) {
    folder.readTogether(() -> answer(sql, out));
  }

  private void answer(String sql, Consumer<List<?>> out) {
    try {
      ReadOnly.require(spark, sql);
      register(sql.toLowerCase(Locale.ROOT));
      Dataset<Row> answer = spark.sql(sql);
      StructType schema = answer.schema();
      Iterator<Row> rows = answer.toLocalIterator();
      boolean any = rows.hasNext();
      out.accept(List.of(answer.columns()));
      for (; any; any = rows.hasNext()) {
        out.accept(cells(rows.next(), schema));
      }
    } catch (Exception e) {
      if (!(e instanceof SparkThrowable failure)) {
        throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
      }
      String problem = e.getMessage().strip().lines().findFirst().orElse("");
      @SuppressWarnings("deprecation") // Spark 3.5 has no other name for it.
      String kind = String.valueOf(failure.getErrorClass());
      if (kind.contains("ROUTINE")
          && ReadOnly.isReflection(failure.getMessageParameters().get("routineName"))) {
        throw ReadOnly.refusal();
      }
      throw new InputException(
          "the query failed: "
              + problem
              + (kind.equals("TABLE_OR_VIEW_NOT_FOUND")
                  ? " The tables are " + String.join(", ", tables)
                  : ""),
          e);
    }
  }

  /**
   * Reading a table's schema takes a Spark job, so only the tables that the query may mean are
   * read.
   */
  private void register(String sql) {
    for (String table : tables) {
      if ((sql.contains(table) || sql.contains("show") || sql.contains("identifier"))
          && registered.add(table)) {
        new Tables(folder.storage()).load(spark, table).createOrReplaceTempView(table);
      }
    }
  }

  private static List<?> cells(Row row, StructType type) {
    return IntStream.range(0, row.size())
        .mapToObj(k -> cell(row.get(k), type.fields()[k].dataType()))
        .toList();
  }

  private static Object cell(Object value, DataType type) {
    if (value != null && type instanceof ArrayType array) {
      // A row turns the sequence into a list, whichever Scala this Spark has.
      return RowFactory.create(value).getList(0).stream()
          .map(element -> cell(element, array.elementType()))
          .toList();
    }
    if (value instanceof Row row && type instanceof StructType struct) {
      return cells(row, struct);
    }
    return value == null
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof java.time.temporal.Temporal
        ? value
        : value.toString();
  }

  @Override
  public void close() {
    spark.stop();
  }
}
