package org.vecgarch.data.internal.reader.layout;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.format.Formats;
import org.vecgarch.data.internal.reader.format.PartFiles;
import org.vecgarch.data.internal.reader.format.Sheet;

/** Lists the series in a file, a workbook, a folder or an archive, whatever their layout. */
public final class SeriesFiles {
  private static final long SMALL_BYTES = 1 << 16;

  /** A field that starts with a number, as a pinned version's numpy==1.26 does not. */
  private static final Pattern NUMBER_FIELD = Pattern.compile("(^|[\\s,;|\"])[-+$]?[.,]?\\d");

  private SeriesFiles() {}

  public static List<RawSeries> read(Source source, ReadContext context) {
    Formats.Content content = Formats.open(source, context);
    if (content.files().isEmpty()) {
      return workbook(source, content.sheets(), context);
    }
    List<Source> files = withoutStrays(source, content.files(), context);
    if (PartFiles.areParts(source, files)) {
      return grid(PartFiles.join(source, files, context), Source.stem(source.name()), context);
    }
    if (files.size() == 1) {
      List<RawSeries> found = file(files.get(0), context);
      return found.size() == 1 && (source.isFolder() || Meaning.isField(found.get(0).name()))
          ? List.of(found.get(0).named(Source.stem(files.get(0).name())))
          : found;
    }
    return tickers(source, files, context);
  }

  /** Without the small text files that hold no table of numbers, unless they are all there is. */
  private static List<Source> withoutStrays(
      Source folder, List<Source> files, ReadContext context) {
    List<Source> strays =
        files.stream()
            .filter(file -> !PartFiles.areParts(folder, List.of(file)) && isStray(file))
            .filter(file -> !context.options().assets().contains(Source.stem(file.name())))
            .toList();
    if (strays.size() == files.size()) {
      return files;
    }
    strays.forEach(
        file ->
            context.warn(
                "layout", "skipped " + file.name() + ", which holds no table of numbers."));
    return files.stream().filter(file -> !strays.contains(file)).toList();
  }

  private static boolean isStray(Source file) {
    try {
      if (file.size() > SMALL_BYTES || !file.name().matches("(?is).*\\.(csv|tsv|txt)")) {
        return false;
      }
    } catch (IOException reportedWhenRead) {
      return false;
    }
    // Without its zero bytes, UTF-16 shows its digits as any code page does.
    String text = new String(file.bytes(), StandardCharsets.ISO_8859_1).replace("\0", "");
    if (text.chars().anyMatch(c -> c < '\t')) {
      // A workbook or a packed file, whatever its name.
      return false;
    }
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    long numeric = lines.stream().filter(line -> NUMBER_FIELD.matcher(line).find()).count();
    return numeric < 2 || (numeric < Counters.FEWEST && 2 * numeric < lines.size());
  }

  private static List<RawSeries> file(Source file, ReadContext context) {
    return workbook(file, Formats.sheets(file, context), context);
  }

  private static List<RawSeries> tickers(Source folder, List<Source> files, ReadContext context) {
    List<String> wanted = context.options().assets();
    List<Source> named =
        files.stream().filter(file -> wanted.contains(Source.stem(file.name()))).toList();
    List<RawSeries> all = new ArrayList<>();
    for (Source file : !named.isEmpty() && named.size() == wanted.size() ? named : files) {
      String ticker = Source.stem(file.name());
      List<RawSeries> found = file(file, context);
      if (found.size() > 1
          && all.isEmpty()
          && continues(found, file(files.get(files.get(0).equals(file) ? 1 : 0), context))) {
        return grid(PartFiles.join(folder, files, context), Source.stem(folder.name()), context);
      }
      if (found.size() > 1) {
        throw new InputException(
            "%s holds %s series (%s), and each file of a folder must hold one ticker's; if they are one ticker's columns, name the close with %s"
                .formatted(
                    file.name(),
                    found.size(),
                    Names.list(found.stream().map(RawSeries::name).toList()),
                    Choices.hint(
                        "column", Meaning.close(found.stream().map(RawSeries::name).toList()))));
      }
      if (all.stream().anyMatch(series -> series.name().equals(ticker))) {
        throw new InputException(
            "duplicated series: %s has two files for %s; remove one"
                .formatted(folder.name(), ticker));
      }
      all.add(found.get(0).named(ticker));
    }
    return all;
  }

  /** Whether two files have the same assets at other dates, as a file for each year has. */
  private static boolean continues(List<RawSeries> one, List<RawSeries> other) {
    Function<List<RawSeries>, Set<String>> names =
        all -> all.stream().map(RawSeries::name).collect(Collectors.toSet());
    return names.apply(one).equals(names.apply(other))
        && one.get(0).timeline().isDated()
        && Collections.disjoint(
            Set.copyOf(one.get(0).timeline().stamps()), other.get(0).timeline().stamps());
  }

  /** The one sheet that is long enough to hold a series, or one asset from each of several. */
  private static List<RawSeries> workbook(Source file, List<Sheet> sheets, ReadContext context) {
    List<Sheet> tables =
        sheets.stream().filter(sheet -> sheet.grid().rows().size() > Panel.FEWEST_DAYS).toList();
    if (tables.size() < 2) {
      Sheet only = tables.isEmpty() ? sheets.get(0) : tables.get(0);
      boolean ticker =
          !context.options().get(ReadOption.SHEET).isEmpty()
              && context.options().assets().equals(List.of(only.name()));
      if (sheets.size() > 1) {
        context.tell(
            "Read the sheet '%s' of %s; the others are too short to hold a series."
                .formatted(only.name(), file.name()));
      }
      return grid(only.grid(), ticker ? only.name() : Source.stem(file.name()), context);
    }
    List<RawSeries> all = new ArrayList<>();
    for (Sheet sheet : tables) {
      List<RawSeries> found =
          Meaning.isField(sheet.name()) ? List.of() : grid(sheet.grid(), sheet.name(), context);
      if (found.size() != 1) {
        throw new InputException(
            "%s has several sheets with data (%s), and not one asset on each; choose one with %s"
                .formatted(
                    file.name(),
                    Names.list(tables.stream().map(Sheet::name).toList()),
                    Choices.hint(
                        "sheet", Meaning.close(tables.stream().map(Sheet::name).toList()))));
      }
      all.add(found.get(0).named(sheet.name()));
    }
    context.note(
        "layout",
        "Took one asset from each of %s sheets of %s.".formatted(tables.size(), file.name()));
    return all;
  }

  private static List<RawSeries> grid(Grid whole, String fallback, ReadContext context) {
    if (whole.rows().isEmpty()) {
      throw whole.error("the file is empty");
    }
    Grid grid = Sections.first(Transposed.upright(whole, context), context);
    List<DateCandidate> dates = DateCandidate.of(grid, context.options());
    List<Blocks.Block> blocks = Blocks.of(grid, dates, context.options());
    if (blocks.isEmpty()) {
      return table(grid, dates, fallback, context);
    }
    List<List<RawSeries>> found =
        blocks.stream()
            .map(
                block ->
                    table(
                        block.grid(),
                        DateCandidate.of(block.grid(), context.options()),
                        "",
                        context))
            .toList();
    List<String> own = found.stream().flatMap(List::stream).map(RawSeries::name).toList();
    boolean nameless =
        Set.copyOf(own).size() < own.size()
            || own.stream()
                .anyMatch(
                    name -> name.isEmpty() || Meaning.isField(name.replaceFirst("\\.\\d+$", "")));
    context.note(
        "layout",
        "%s has %s tables side by side, each with dates of its own."
            .formatted(grid.name(), blocks.size()));
    if (!nameless) {
      return found.stream().flatMap(List::stream).toList();
    }
    if (own.size() > blocks.size()) {
      throw grid.error(
          "its tables repeat the headings %s; if each is one asset's, name the close with %s"
              .formatted(
                  Names.list(found.get(0).stream().map(RawSeries::name).toList()),
                  Choices.hint("column", Meaning.close(own))));
    }
    return IntStream.range(0, blocks.size())
        .mapToObj(k -> found.get(k).get(0).named(blocks.get(k).name().orElse("V" + (k + 1))))
        .toList();
  }

  private static List<RawSeries> table(
      Grid grid, List<DateCandidate> dates, String fallback, ReadContext context) {
    RawTable table = RawTable.of(grid, dates, context);
    return LongLayout.tickerColumn(table)
        .map(tickers -> LongLayout.series(table, tickers))
        .orElseGet(() -> new WideLayout(table, fallback).series());
  }
}
