package org.vecgarch.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.spark.internal.store.Tables;

/** The tables of a finished study, as DataFrames of the caller's session. */
public final class StudyResults {
  private final SparkSession spark;
  private final ResultFolder folder;
  private final List<String> tables;
  private final long troubledFits;

  StudyResults(SparkSession spark, ResultFolder folder) {
    this.spark = spark;
    this.folder = folder;
    tables = folder.publishedTables();
    troubledFits = folder.troubledFits();
  }

  /** Those that {@link #table} takes. */
  public List<String> tableNames() {
    return tables;
  }

  /**
   * One table.
   *
   * @throws InputException if the study has none of this name
   */
  public Dataset<Row> table(String name) {
    if (!tables.contains(name)) {
      throw Names.unknown("table", name, tables);
    }
    folder.tables();
    return new Tables(folder.storage()).load(spark, name);
  }

  /** How many fits failed or did not converge. Above zero, the command line would exit with 3. */
  public long troubledFits() {
    return troubledFits;
  }
}
