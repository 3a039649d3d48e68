package org.vecgarch.data.internal.reader.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.vecgarch.data.InputException;

/** Formats that users have and the reader does not take, each named with the way out. */
final class Unsupported {
  /** {@code start} matches the first bytes, as Latin-1 text. */
  private record Format(String name, String start) {}

  private static final List<Format> FILES =
      List.of(
          new Format("a MATLAB .mat file", "MATLAB \\d"),
          new Format("an R .RData or .rds file", "RD[ABX]\\d\\n|X\\n\\x00{3}"),
          new Format("a Stata .dta file", "<stata_dta>|[\\x71-\\x73][\\x01\\x02]\\x01\\x00"),
          new Format("a SAS file", "\\x00{12}\\xc2\\xea|HEADER RECORD\\*"),
          new Format("an SPSS file", "\\$FL[23]"),
          new Format("an EViews workfile", "New MicroTSP|EViews File"),
          new Format("an HDF5 file", "\\x89HDF"),
          new Format("a Feather or Arrow file", "ARROW1|FEA1"),
          new Format("a NumPy file", "\\x93NUMPY"),
          new Format("a Python pickle", "\\x80[\\x02-\\x05]"),
          new Format("an SQLite database", "SQLite format"),
          new Format("a PDF", "%PDF-"),
          new Format(
              "packed with xz, bzip2, Zstandard, 7-Zip or RAR, as an .RData file can be",
              "\\xfd7zXZ|BZh\\d1AY|\\(\\xb5/\\xfd|7z\\xbc\\xaf|Rar!\\x1a"));

  /**
   * Tables whose folders keep files that are no longer part of them, by a path that only they have.
   */
  private static final List<Format> TABLES =
      List.of(
          new Format("a Delta", "_delta_log"),
          new Format("a Hudi", "\\.hoodie"),
          new Format("an Iceberg", "metadata/[^/]*\\.metadata\\.json"));

  private Unsupported() {}

  static void refuseFile(String name, byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 32), StandardCharsets.ISO_8859_1);
    for (Format format : FILES) {
      if (Pattern.compile(format.start).matcher(start).lookingAt()) {
        throw new InputException(
            "%s is %s, which is not supported; save it as CSV, Excel or Parquet"
                .formatted(name, format.name));
      }
    }
  }

  /** {@code path} is of something inside the folder or archive. */
  static void refuseTable(String folder, String path) {
    for (Format format : TABLES) {
      if (path.matches("(?s)(.*/)?(?:" + format.start + ")(/.*)?")) {
        throw new InputException(
            "%s is %s table, whose files also hold deleted rows. Load it in Spark and give the DataFrame to SparkStudy, or export it as plain Parquet"
                .formatted(folder, format.name));
      }
    }
  }
}
