package org.vecgarch.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.data.internal.reader.format.ParquetRows;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.Rows;

/** Compares result folders. */
public final class Results {
  private Results() {}

  /** Every table has the same rows in the same order, timings aside. */
  public static void assertSame(Path actual, Path expected) {
    List<String> tables = ResultFolder.at(expected.toString()).publishedTables();
    assertThat(ResultFolder.at(actual.toString()).publishedTables()).isNotEmpty().isEqualTo(tables);
    tables.forEach(
        table -> assertThat(rows(actual, table)).as(table).isEqualTo(rows(expected, table)));
  }

  public static List<String> rows(Path folder, String table) {
    List<String> rows = new ArrayList<>();
    try (Stream<Path> parts = Files.list(folder.resolve(table))) {
      for (Path part :
          parts.filter(file -> file.toString().endsWith(".parquet")).sorted().toList()) {
        ParquetRows.forEach(
            new org.apache.parquet.io.LocalInputFile(part),
            row -> rows.add(row.toString().replaceFirst("seconds: .*", "")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  public static List<Rows.FitRow> fits(Path folder) {
    return ResultFolder.at(folder.toString()).tables().list(Rows.FitRow.class);
  }
}
