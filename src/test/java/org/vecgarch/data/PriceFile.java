package org.vecgarch.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small table of prices, and the ways in which a test spells it. */
final class PriceFile {
  static final int ROWS = 45;
  static final List<String> ASSETS = List.of("AAA", "BÉB", "CCC");

  private PriceFile() {}

  static LocalDate date(int row) {
    return LocalDate.of(2021, 1, 4).plusDays(row);
  }

  static String date(int row, String pattern) {
    return date(row).format(DateTimeFormatter.ofPattern(pattern, Locale.US));
  }

  /** Two decimals, on both sides of a thousand. */
  static double price(int row, int asset) {
    return Math.round(100_000 + 3000 * Math.sin(row * (asset + 1.3) + asset) + 40 * row) / 100.0;
  }

  static String lines(String header, IntFunction<String> row) {
    return Stream.concat(Stream.of(header), IntStream.range(0, ROWS).mapToObj(row))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static String cells(int row, String delimiter, DoubleFunction<String> number) {
    return IntStream.range(0, ASSETS.size())
        .mapToObj(asset -> number.apply(price(row, asset)))
        .collect(Collectors.joining(delimiter));
  }

  static String cells(int row) {
    return cells(row, ",", Double::toString);
  }

  static String wide(String delimiter, String datePattern, DoubleFunction<String> number) {
    return lines(
        "date" + delimiter + String.join(delimiter, ASSETS),
        row -> date(row, datePattern) + delimiter + cells(row, delimiter, number));
  }

  static String clean() {
    return wide(",", "yyyy-MM-dd", Double::toString);
  }

  static String tall(String header, BiFunction<Integer, Integer, String> line) {
    return lines(
        header,
        row ->
            IntStream.range(0, ASSETS.size())
                .mapToObj(asset -> line.apply(row, asset))
                .collect(Collectors.joining("\n")));
  }

  static double[] returns() {
    return IntStream.range(0, (ROWS - 1) * 3)
        .mapToDouble(e -> StrictMath.log(price(e / 3 + 1, e % 3) / price(e / 3, e % 3)))
        .toArray();
  }

  static PanelReader.Reading read(Path folder, byte[] bytes, ReadOptions options) {
    try {
      return PanelReader.read(Files.write(folder.resolve("prices.csv"), bytes), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static PanelReader.Reading read(Path folder, String text, ReadOptions options) {
    return read(folder, text.getBytes(StandardCharsets.UTF_8), options);
  }
}
