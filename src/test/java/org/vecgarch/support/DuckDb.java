package org.vecgarch.support;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** A reader and writer of Parquet that shares no code with ours. */
public final class DuckDb {
  private DuckDb() {}

  /** Runs a statement, and gives its answer's rows as text. */
  public static List<String> run(String sql) {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement statement = connection.createStatement()) {
      List<String> rows = new ArrayList<>();
      ResultSet answer = statement.execute(sql) ? statement.getResultSet() : null;
      while (answer != null && answer.next()) {
        List<String> cells = new ArrayList<>();
        for (int k = 1; k <= answer.getMetaData().getColumnCount(); k++) {
          cells.add(answer.getString(k));
        }
        rows.add(String.join(",", cells));
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** A table's files, as users name them in a query. */
  public static String table(Path folder, String table) {
    return "'" + folder.resolve(table) + "/*.parquet'";
  }
}
