package org.vecgarch.data.internal.reader.format;

import java.io.IOException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Encoding;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.ReadContext;

/** Opens a file by its content, not by its extension: a ".xls" download is often text. */
public final class Formats {
  private static final Pattern DATA_FILE =
      Pattern.compile("(?i)(?!readme|licen[cs]e)[^._~].*\\.(csv|tsv|txt|xlsx?|parquet)(\\.gz)?");
  private static final Pattern PARTITION = Pattern.compile("[^._=][^=]*=.*");
  private static final String ZIP = "504b0304";

  private Formats() {}

  static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static String magic(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
  }

  /** What a source holds: the files of a folder or a zip archive, or else its own tables. */
  public record Content(List<Source> files, List<Sheet> sheets) {}

  public static Content open(Source source, ReadContext context) {
    if (source instanceof MemoryTable table) {
      return new Content(List.of(), List.of(new Sheet("", table.grid())));
    }
    String name = source.name();
    if (source.isFolder()) {
      return files(name, inFolder(source));
    }
    byte[] bytes = source.bytes();
    return magic(bytes).equals(ZIP) && !Archives.isWorkbook(name, bytes)
        ? files(
            name,
            Archives.entries(
                name,
                bytes,
                path -> {
                  Unsupported.refuseTable(name, path);
                  return DATA_FILE.matcher(fileName(path)).matches()
                      && !path.startsWith("__MACOSX");
                },
                context))
        : new Content(List.of(), sheets(name, bytes, context));
  }

  /** The tables of one of a folder's files. */
  public static List<Sheet> sheets(Source file, ReadContext context) {
    return sheets(file.name(), file.bytes(), context);
  }

  private static List<Sheet> sheets(String name, byte[] packed, ReadContext context) {
    byte[] bytes =
        magic(packed).startsWith("1f8b") ? Archives.gunzip(name, packed, context) : packed;
    return switch (magic(bytes)) {
      case ZIP -> XlsxGrid.read(name, bytes, context);
      case "d0cf11e0" -> XlsGrid.read(name, bytes, context);
      case "50415231" -> List.of(new Sheet("", ParquetGrid.read(name, bytes)));
      default -> {
        Unsupported.refuseFile(name, bytes);
        context.obeyed("delimiter");
        context.obeyed("encoding");
        yield List.of(
            new Sheet(
                "",
                CsvGrid.read(
                    name,
                    Encoding.decode(
                        bytes, name, context.options().get(ReadOption.ENCODING), context::add),
                    context.options())));
      }
    };
  }

  private static Content files(String name, List<Source> files) {
    if (files.isEmpty()) {
      throw new InputException(name + " holds no CSV, Excel or Parquet files");
    }
    long size = 0;
    try {
      for (Source file : files) {
        size += file.size();
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + name + ": " + Source.reason(e), e);
    }
    if (size > Source.MOST_BYTES || files.size() > Grid.MOST_COLUMNS) {
      throw new InputException(
          "%s is too large: the limits are %s MB and %s files"
              .formatted(name, Source.MOST_BYTES >> 20, Grid.MOST_COLUMNS));
    }
    return new Content(
        files.stream()
            .sorted(
                Comparator.comparing((Source file) -> Source.stem(file.name()))
                    .thenComparing(Source::name))
            .toList(),
        List.of());
  }

  /** With the files of its partitions, such as year=2005. */
  private static List<Source> inFolder(Source folder) {
    try {
      List<Source> children = folder.children();
      for (Source child : children) {
        String own = fileName(child.name());
        Unsupported.refuseTable(folder.name(), own);
        if (own.equals("metadata") && child.isFolder()) {
          child
              .children()
              .forEach(
                  file ->
                      Unsupported.refuseTable(folder.name(), own + "/" + fileName(file.name())));
        }
      }
      return children.stream()
          .filter(
              child ->
                  (child.isFolder() ? PARTITION : DATA_FILE)
                      .matcher(fileName(child.name()))
                      .matches())
          .flatMap(child -> child.isFolder() ? inFolder(child).stream() : Stream.of(child))
          .toList();
    } catch (IOException e) {
      throw new InputException("cannot read " + folder.name() + ": " + Source.reason(e), e);
    }
  }
}
