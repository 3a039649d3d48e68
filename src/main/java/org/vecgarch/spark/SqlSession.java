package org.vecgarch.spark;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.vecgarch.data.InputException;

/** Spark SQL over a result folder, with each table as a view. */
public final class SqlSession implements AutoCloseable {
  /** The statements that change nothing. */
  private static final Pattern READS = Pattern.compile("Describe.*|Show.*|Explain.*");

  /**
   * Takes a query's answer, in cells that are null, numbers, booleans, dates, lists of cells, or
   * text.
   */
  public interface Output {
    void columns(List<String> names);

    void row(List<?> cells);
  }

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
  }

  public static SqlSession open(ResultFolder folder, Cluster cluster) {
    folder.tables();
    return new SqlSession(folder, cluster);
  }

  /** Streams a query's answer. */
  public void query(String sql, Output out) {
    try {
      requireReadOnly(spark.sessionState().sqlParser().parsePlan(sql));
      register(sql.toLowerCase(Locale.ROOT));
      Dataset<Row> answer = spark.sql(sql);
      Iterator<Row> rows = answer.toLocalIterator();
      boolean any = rows.hasNext();
      out.columns(List.of(answer.columns()));
      for (; any; any = rows.hasNext()) {
        out.row(cells(rows.next()));
      }
    } catch (Exception e) {
      if (!(e instanceof SparkThrowable)) {
        throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
      }
      String problem = e.getMessage().strip().lines().findFirst().orElse("");
      throw new InputException(
          "the query failed: "
              + problem
              + (problem.contains("TABLE_OR_VIEW_NOT_FOUND")
                  ? " The tables are " + String.join(", ", tables)
                  : ""),
          e);
    }
  }

  private static void requireReadOnly(LogicalPlan plan) {
    boolean writes =
        plan.exists(
            node ->
                (node instanceof org.apache.spark.sql.catalyst.plans.logical.Command
                        || node.nodeName().startsWith("Insert")
                        || node.nodeName().startsWith("ExecuteImmediate"))
                    && !READS.matcher(node.nodeName()).matches());
    if (writes) {
      throw new InputException(
          "sql only reads: the tables are not changed through it. Use --format csv to keep an"
              + " answer");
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
        String path = folder.storage().path(ParquetTables.file(table)).toString();
        spark
            .read()
            .parquet(path.replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"))
            .createOrReplaceTempView(table);
      }
    }
  }

  private static List<?> cells(Row row) {
    return IntStream.range(0, row.size()).mapToObj(k -> cell(row.get(k))).toList();
  }

  private static Object cell(Object value) {
    if (value instanceof scala.collection.Seq<?> sequence) {
      return scala.jdk.javaapi.CollectionConverters.asJava(sequence).stream()
          .map(SqlSession::cell)
          .toList();
    }
    if (value instanceof Row struct) {
      return cells(struct);
    }
    return value == null
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof LocalDate
        ? value
        : value.toString();
  }

  @Override
  public void close() {
    spark.stop();
  }
}
