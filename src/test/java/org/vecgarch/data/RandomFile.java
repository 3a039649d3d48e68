package org.vecgarch.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A known panel, written in a random mixture of layouts, languages, spellings and formats. */
final class RandomFile {
  private static final List<List<String>> BARS =
      Stream.of(
              "Open High Low Close Volume",
              "Eröffnung Hoch Tief Schlusskurs Umsatz",
              "始値 高値 安値 終値 出来高",
              "Открытие Максимум Минимум Закрытие Объем",
              "PX_OPEN PX_HIGH PX_LOW PX_LAST PX_VOLUME",
              // Languages that the reader does not know.
              "Atidarymo Aukščiausia Žemiausia Uždarymo Apimtis",
              "Ufunguzi Juu Chini Kufunga Kiasi")
          .map(line -> List.of(line.split(" ", -1)))
          .toList();

  final List<String> story = new ArrayList<>();
  final List<String> assets;

  private final Random random;
  private final List<LocalDateTime> times;
  private final RandomPrices prices;
  private final Frequency frequency;
  private final double[][] closes;
  private final TimeSpelling spelling;
  private final String gap;
  private final String container;
  private final boolean comma;
  private final boolean newestFirst;
  private final List<String> bar;
  private final List<Integer> fields;

  RandomFile(long seed) {
    random = new Random(new java.util.SplittableRandom(seed).nextLong());
    assets = List.of("ALFA", "BRAV", "CHAR", "DELT").subList(0, 1 + random.nextInt(4));
    frequency =
        pick(
            Frequency.DAILY,
            Frequency.DAILY,
            Frequency.INTRADAY,
            Frequency.WEEKLY,
            Frequency.MONTHLY,
            Frequency.QUARTERLY);
    prices = new RandomPrices(random, assets, frequency);
    times = prices.times;
    closes = prices.closes;
    container = pick("csv", "csv", "tsv", "ssv", "gz", "xlsx", "xls");
    comma = container.equals("ssv");
    String pattern =
        switch (frequency) {
          case INTRADAY ->
              pick(
                  "iso",
                  "yyyy-MM-dd hh-a",
                  "dd.MM.yyyy HH:mm:ss",
                  "unix",
                  "yyyy.MM.dd|HH:mm",
                  "yyyyMMdd HHmmss",
                  "yyyyMMdd|HHmmss",
                  "MM/dd/yyyy h:mm a");
          case MONTHLY ->
              pick(
                  "iso",
                  "yyyyMM",
                  "yyyy'm'M",
                  "MMM-yy",
                  "yyyy|M",
                  "yyyy|MMM",
                  "decimal",
                  "MM/yyyy",
                  "yyyy.MM",
                  "'period' yyyy MM");
          case QUARTERLY -> pick("iso", "yyyy'Q'Q", "'Q'Q yyyy", "yyyy|Q", "decimal");
          default ->
              pick(
                  "iso",
                  "dd/MM/yyyy",
                  "M/d/yy",
                  "yyyyMMdd",
                  "yyyy|M|d",
                  "d|M|yyyy",
                  "serial",
                  "unix",
                  "d MMM yyyy",
                  "yyyy年M月d日",
                  "ddMMyyyy",
                  "yyyy 'day' D");
        };
    spelling = new TimeSpelling(pattern, pick("Date", "Datum", "日付", "Kuupäev"), frequency);
    gap = pick("", "NA", "-99.99", "-999", "#N/A N/A");
    newestFirst = pick(true, false);
    bar = BARS.get(random.nextInt(BARS.size()));
    fields =
        List.of(
                List.of(3),
                List.of(0, 1, 2, 3, 4),
                List.of(3, 0, 1, 2, 4),
                List.of(0, 3, 1, 2),
                List.of(3, 4),
                List.of(1, 2, 3))
            .get(random.nextInt(6));
    story.add(fields.stream().map(bar::get).toList() + " of " + assets.size());
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    T choice = choices[random.nextInt(choices.length)];
    story.add(String.valueOf(choice));
    return choice;
  }

  private String number(double value) {
    return String.format(comma ? Locale.GERMANY : Locale.ROOT, "%.2f", value);
  }

  private List<String> numbers(int asset, int t) {
    double close = closes[asset][t];
    if (Double.isNaN(close)) {
      return Collections.nCopies(fields.size(), gap.replace('.', comma ? ',' : '.'));
    }
    double before = t == 0 || Double.isNaN(closes[asset][t - 1]) ? close : closes[asset][t - 1];
    double open = before * Math.exp(0.002 * random.nextGaussian());
    List<String> all =
        List.of(
            number(open),
            number(Math.max(open, close) * (1 + 0.01 * random.nextDouble())),
            number(Math.min(open, close) * (1 - 0.01 * random.nextDouble())),
            number(close),
            "" + Math.round(1e5 * Math.exp(0.4 * random.nextGaussian())));
    return fields.stream().map(all::get).toList();
  }

  private List<Integer> rows(IntPredicate kept) {
    return IntStream.range(0, times.size())
        .map(t -> newestFirst ? times.size() - 1 - t : t)
        .filter(kept)
        .boxed()
        .toList();
  }

  @SafeVarargs
  private static List<String> join(List<String>... parts) {
    List<String> all = new ArrayList<>();
    for (List<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  private List<String> each(IntFunction<List<String>> cells) {
    return IntStream.range(0, assets.size()).mapToObj(cells).flatMap(List::stream).toList();
  }

  private List<String> headings() {
    return fields.stream().map(bar::get).toList();
  }

  private List<List<String>> ticker(int asset) {
    return Stream.concat(
            Stream.of(join(spelling.headings(), headings())),
            rows(t -> !Double.isNaN(closes[asset][t])).stream()
                .map(t -> join(spelling.cells(times.get(t)), numbers(asset, t))))
        .toList();
  }

  private List<List<String>> wide(String header) {
    List<List<String>> rows = new ArrayList<>();
    List<String> blank = Collections.nCopies(spelling.headings().size(), "");
    switch (header) {
      case "stacked", "merged" -> {
        rows.add(
            join(
                blank,
                each(
                    j ->
                        IntStream.range(0, fields.size())
                            .mapToObj(k -> k == 0 || header.equals("stacked") ? assets.get(j) : "")
                            .toList())));
        rows.add(join(spelling.headings(), each(j -> headings())));
      }
      default ->
          rows.add(
              join(
                  spelling.headings(),
                  each(
                      j ->
                          headings().stream()
                              .map(
                                  field ->
                                      fields.size() == 1
                                          ? assets.get(j)
                                          : header.equals("suffix")
                                              ? assets.get(j) + "_" + field
                                              : field + " " + assets.get(j))
                              .toList())));
    }
    rows(t -> true)
        .forEach(t -> rows.add(join(spelling.cells(times.get(t)), each(j -> numbers(j, t)))));
    return rows;
  }

  private List<List<String>> tall() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                join(spelling.headings(), List.of("Börse", pick("Ticker", "Tunnus")), headings())));
    IntStream.range(0, assets.size())
        .forEach(
            j ->
                rows(t -> !Double.isNaN(closes[j][t]))
                    .forEach(
                        t ->
                            rows.add(
                                join(
                                    spelling.cells(times.get(t)),
                                    List.of("XETRA", assets.get(j)),
                                    numbers(j, t)))));
    return rows;
  }

  private List<List<String>> blocks() {
    List<String> between = pick(true, false) ? List.of("") : List.of();
    List<List<List<String>>> tables =
        IntStream.range(0, assets.size()).mapToObj(this::ticker).toList();
    int width = tables.get(0).get(0).size();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                each(
                    j ->
                        join(
                            List.of(assets.get(j)), Collections.nCopies(width - 1, ""), between))));
    IntStream.range(0, tables.stream().mapToInt(List::size).max().orElseThrow())
        .forEach(
            i ->
                rows.add(
                    each(
                        j ->
                            join(
                                i < tables.get(j).size()
                                    ? tables.get(j).get(i)
                                    : Collections.nCopies(width, ""),
                                between))));
    return rows;
  }

  /** Adds what surrounds a real table: a column of row numbers, a title, a note. */
  private List<List<String>> dressed(List<List<String>> table, int headerRows) {
    List<List<String>> rows = new ArrayList<>(table);
    if (pick("plain", "plain", "numbered").equals("numbered")) {
      IntStream.range(0, rows.size())
          .forEach(
              i ->
                  rows.set(
                      i, join(List.of(i < headerRows ? "" : "" + (i - headerRows)), rows.get(i))));
    }
    if (pick("bare", "bare", "titled").equals("titled")) {
      rows.addAll(0, List.of(List.of("Prices as exported"), List.of("")));
      rows.add(List.of("Source: a test"));
    }
    return rows;
  }

  private byte[] bytes(List<List<String>> rows) throws IOException {
    return switch (container) {
      case "xlsx" -> Containers.xlsx(Map.of("Data", rows));
      case "xls" -> Containers.xls(Map.of("Data", rows));
      case "gz" -> Containers.gzip(Containers.csv(rows, ","));
      default -> Containers.csv(rows, Map.of("csv", ",", "tsv", "\t", "ssv", ";").get(container));
    };
  }

  Path write(Path folder) throws IOException {
    String layout =
        pick(
            "suffix", "prefix", "stacked", "merged", "long", "blocks", "folder", "zip", "sheets",
            "parts");
    Map<String, byte[]> files = new LinkedHashMap<>();
    Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
    for (int j = 0; j < assets.size() && layout.matches("folder|zip|sheets"); j++) {
      sheets.put(assets.get(j), dressed(ticker(j), 1));
      files.put(
          assets.get(j) + (container.equals("gz") ? ".csv.gz" : ".csv"),
          bytes(sheets.get(assets.get(j))));
    }
    if (layout.equals("parts")) {
      List<List<String>> all = wide("suffix");
      int[] order =
          IntStream.range(0, all.get(0).size()).map(k -> all.get(0).size() - 1 - k).toArray();
      files.put("part-0.csv", bytes(all.subList(0, 30)));
      files.put(
          "part-1.csv",
          bytes(
              Stream.concat(Stream.of(all.get(0)), all.stream().skip(30))
                  .map(row -> Arrays.stream(order).mapToObj(row::get).toList())
                  .toList()));
    }
    Path path = folder.resolve("ALFA");
    if (layout.matches("folder|parts")) {
      Files.createDirectory(path);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(path.resolve(file.getKey()), file.getValue());
      }
      return path;
    }
    return Files.write(
        path,
        switch (layout) {
          case "zip" -> Containers.zip(files);
          case "sheets" ->
              container.equals("xls") ? Containers.xls(sheets) : Containers.xlsx(sheets);
          case "long" -> bytes(dressed(tall(), 1));
          case "blocks" -> bytes(dressed(blocks(), 2));
          default -> bytes(dressed(wide(layout), layout.matches("stacked|merged") ? 2 : 1));
        });
  }

  Panel panel() {
    return prices.panel();
  }
}
