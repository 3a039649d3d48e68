package org.vecgarch.data.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.vecgarch.data.Choices;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.cell.Grid;
import org.vecgarch.data.cell.Text;
import org.vecgarch.data.format.CsvGrid;
import org.vecgarch.data.format.MemoryTable;
import org.vecgarch.data.format.ParquetGrid;
import org.vecgarch.data.format.XlsxGrid;

/** Opens a file or a folder, whatever its format, and lists the series in it. */
public final class SeriesFiles {
  private static final Pattern DATA_FILE =
      Pattern.compile("(?i)[^._~].*\\.(csv|tsv|txt|xlsx|parquet)");

  private SeriesFiles() {}

  public static List<Series> read(Source source, Choices options, List<String> notes) {
    return source.isFolder()
        ? folder(source, options, notes)
        : Layout.series(grid(source, options, notes), stem(source), options, notes);
  }

  private static String fileName(Source source) {
    return source.name().substring(source.name().lastIndexOf('/') + 1);
  }

  private static String stem(Source source) {
    return Source.stem(source.name());
  }

  /** By content, not by extension: a ".xls" download is often text. */
  private static Grid grid(Source source, Choices options, List<String> notes) {
    if (source instanceof MemoryTable table) {
      return table.grid();
    }
    byte[] bytes = source.bytes();
    String magic = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    return switch (magic) {
      case "504b0304" -> XlsxGrid.read(source.name(), bytes, options);
      case "50415231" -> parquet(source, List.of(bytes).iterator());
      case "d0cf11e0" ->
          throw new InputException(
              source.name() + " is an old or encrypted Excel file; save it as xlsx or CSV");
      default ->
          CsvGrid.read(
              source.name(),
              Text.decode(bytes, source.name(), options.encoding(), notes::add),
              options);
    };
  }

  private static Grid parquet(Source source, Iterator<byte[]> parts) {
    Grid grid = Grid.typed(source.name());
    parts.forEachRemaining(bytes -> ParquetGrid.append(grid, bytes));
    return grid;
  }

  private static List<Series> folder(Source folder, Choices options, List<String> notes) {
    List<Source> files = dataFiles(folder);
    if (files.stream().allMatch(file -> fileName(file).matches("part-.*\\.parquet"))) {
      return Layout.series(
          parquet(folder, files.stream().map(Source::bytes).iterator()),
          stem(folder),
          options,
          notes);
    }
    List<Source> named =
        files.stream().filter(file -> options.assets().contains(stem(file))).toList();
    List<Series> all = new ArrayList<>();
    for (Source file :
        !named.isEmpty() && named.size() == options.assets().size() ? named : files) {
      List<Series> found = read(file, options, notes);
      if (found.size() > 1) {
        throw new InputException(
            "%s holds %s series, and each file of a folder must hold one ticker's"
                .formatted(file.name(), found.size()));
      }
      if (all.stream().anyMatch(series -> series.name().equals(stem(file)))) {
        throw new InputException(
            "duplicated series: %s has two files for %s".formatted(folder.name(), stem(file)));
      }
      all.add(found.get(0).named(stem(file)));
    }
    return all;
  }

  private static List<Source> dataFiles(Source folder) {
    try {
      List<Source> files =
          folder.children().stream()
              .filter(file -> !file.isFolder() && DATA_FILE.matcher(fileName(file)).matches())
              .sorted(Comparator.comparing(SeriesFiles::stem))
              .toList();
      if (files.isEmpty()) {
        throw new InputException(folder.name() + " is a folder without CSV, xlsx or Parquet files");
      }
      long size = 0;
      for (Source file : files) {
        size += file.size();
      }
      if (size > Source.MOST_BYTES || files.size() > Grid.MOST_COLUMNS) {
        throw new InputException(
            "%s is too large: the limits are %s MB and %s files"
                .formatted(folder.name(), Source.MOST_BYTES >> 20, Grid.MOST_COLUMNS));
      }
      return files;
    } catch (IOException e) {
      throw new InputException("cannot read " + folder.name() + ": " + Source.reason(e), e);
    }
  }
}
