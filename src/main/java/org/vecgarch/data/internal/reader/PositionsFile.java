package org.vecgarch.data.internal.reader;

import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.DateColumn;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.Meaning;
import org.vecgarch.data.internal.reader.cell.NumberText;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;
import org.vecgarch.data.internal.reader.layout.NamedRows;
import org.vecgarch.linalg.internal.Vectors;

/** A book: names and amounts of money, as a broker, a fund or a spreadsheet saves them. */
public final class PositionsFile {
  /** The headings of money, the best first. They may go on with a currency. */
  private static final List<String> MONEY =
      List.of(
          "(base|net|total)?(market|mkt|current|position|fair)val(ue)?|mv|marktwert|kurswert|市值|評価額",
          "(net)?(exposure|notional)(value|amount)?|val(ue|eur|or|ore)|wert");

  /** These are money too, unless a price stands beside them and nothing else counts the shares. */
  private static final String EITHER = "(net)?(amount|position|holding)s?|betrag";

  private static final String SHARES =
      "(no|number)?(of)?(shares|quantity|qty|units|contracts)(held)?|stücke?|anzahl|数量";
  private static final String PRICE =
      "(market|mkt|mark|current|last|close|closing)?(price|px)|last|close|mark|kurs";
  private static final String SIDE = "side|direction|longshort|ls|buysell|bs";
  private static final String SHORT = "short|s|sell|sld|sold|ss|sellshort|shortsell";
  private static final String LONG = "long|l|buy|b|bot|bought";
  private static final String CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(own -> Meaning.key(own.getCurrencyCode()))
          .collect(Collectors.joining("|"));

  /** A date under such a heading is a lot's own, and not the day on which the book was held. */
  private static final String OF_A_LOT =
      ".*(purchas|trade|acqui|open|bought|entry|lot|matur|expir|settle|kauf).*";

  /** The heading of a column that sorts the positions into groups, unless another is named. */
  private static final String GROUP =
      "group|(gics)?sector|industry|assetclass|desk|strategy|book|region";

  /** The time of a book without a date. */
  public static final LocalDateTime UNDATED = LocalDateTime.MIN;

  /**
   * A short position has a negative amount. The place is its file and line, and the group may be
   * empty.
   */
  public record Position(String asset, double amount, String place, String group) {}

  /**
   * What to read of a book.
   *
   * @param known the assets, which show where the table is
   * @param groups the heading of the groups, or empty to look for one
   * @param needsDates whether the date of a single day's book matters
   * @param data how the prices are read, whose order of dates holds here too
   */
  public record Query(List<String> known, String groups, boolean needsDates, ReadOptions data) {}

  private final NamedRows table;

  private PositionsFile(NamedRows table) {
    this.table = table;
  }

  /** The book at each of its dates. */
  public static NavigableMap<LocalDateTime, List<Position>> read(
      Source source, Query query, Consumer<Note> notes) {
    ReadContext context =
        new ReadContext(
            ReadOptions.standard()
                .with("date-order", Names.of(query.data.choices().get(ReadOption.DATE_ORDER)))
                .choices());
    Predicate<String> isKnown = name -> query.known.contains(resolve(name, query.known));
    Grid saved =
        LongForm.only(
            source,
            isKnown,
            context,
            "a name and an amount of money in each row, such as ACME,-250000");
    boolean headed =
        saved.rows().stream().anyMatch(row -> Meaning.DATE.matches(Meaning.key(row.cell(0))));
    Grid grid =
        LongForm.of(
            saved,
            isKnown,
            List.of("date", "ticker", "amount"),
            headed ? PositionsFile::mayBeDate : DateText::looksLikeDate,
            "0");
    NamedRows found = NamedRows.of(grid, isKnown, context);
    NamedRows risky =
        found.where(
            row ->
                isKnown.test(row.cell(found.names()))
                    || row.cells().stream()
                        .noneMatch(
                            cell ->
                                Meaning.key(cell)
                                    .matches(
                                        "("
                                            + CURRENCIES
                                            + ")?cash(and.*|balance|"
                                            + CURRENCIES
                                            + ")?")));
    if (risky.rows().size() < found.rows().size()) {
      context.note(
          "positions",
          "Left out %s row(s) of cash.".formatted(found.rows().size() - risky.rows().size()));
    }
    PositionsFile file = new PositionsFile(risky);
    List<Position> positions = file.positions(query, context);
    List<LocalDateTime> dates = file.dates(query.needsDates, context);
    NavigableMap<LocalDateTime, List<Position>> books = new TreeMap<>();
    IntStream.range(0, positions.size())
        .forEach(
            k ->
                books
                    .computeIfAbsent(dates.get(k), any -> new ArrayList<>())
                    .add(positions.get(k)));
    context.notes().forEach(notes);
    return books;
  }

  /**
   * The known name that one stands for: itself, in another case, or with the field that its column
   * had, as in X.Adjusted.
   */
  public static String resolve(String name, List<String> known) {
    return known.contains(name) || name.isEmpty()
        ? name
        : Stream.of(name, NamedRows.asset(name))
            .flatMap(spelling -> known.stream().filter(spelling::equalsIgnoreCase))
            .findFirst()
            .orElse(name);
  }

  /** A list such as A=0.6,B=0.4 with the known names. */
  public static String resolveEach(String list, List<String> known) {
    return list.isEmpty()
        ? list
        : Choices.listed(
            Names.split(list).stream()
                .map(
                    entry -> {
                      int end =
                          entry.contains("=") && !known.contains(entry)
                              ? entry.lastIndexOf('=')
                              : entry.length();
                      return resolve(entry.substring(0, end).strip(), known) + entry.substring(end);
                    })
                .toList());
  }

  /** Under a date's heading, so may a number, such as a spreadsheet's serial. */
  private static boolean mayBeDate(String cell) {
    return DateText.looksLikeDate(cell) || DateText.isNumberedDate(cell);
  }

  /** The day on which each row was held. */
  private List<LocalDateTime> dates(boolean needed, ReadContext context) {
    boolean repeats = Set.copyOf(table.cells(table.names())).size() < table.rows().size();
    for (int column : table.columns()) {
      List<String> cells = table.cells(column);
      String heading = Meaning.key(table.heading(column));
      // Under a date's heading one date is enough: to pass over the column would add up all days'
      // books.
      boolean headed = Meaning.DATE.matches(heading) || heading.matches("date.*|.*date|.*asof.*");
      boolean dated =
          headed
              ? cells.stream().anyMatch(PositionsFile::mayBeDate)
              : cells.stream().allMatch(DateText::looksLikeDate)
                  && cells.stream().noneMatch(NumberText::isNumber);
      if (dated
          && (needed || (repeats && Set.copyOf(cells).size() > 1))
          && !heading.matches(OF_A_LOT)) {
        return DateColumn.read(table.grid(), table.rows(), column, context).stream()
            .map(Stamp::time)
            .toList();
      }
    }
    return Collections.nCopies(table.rows().size(), UNDATED);
  }

  private Optional<Integer> groups(String heading) {
    Optional<Integer> found =
        table.columns().stream()
            .filter(
                column ->
                    heading.isEmpty()
                        ? Meaning.key(table.heading(column)).matches(GROUP)
                        : table.heading(column).equalsIgnoreCase(heading))
            .findFirst();
    if (found.isEmpty() && !heading.isEmpty()) {
      throw Names.unknown("column of groups", heading, table.headings());
    }
    return found;
  }

  private List<Position> positions(Query query, ReadContext context) {
    Optional<Integer> groups = groups(query.groups);
    List<Integer> factors = factors();
    requireOneCurrency(factors.get(factors.size() - 1));
    double[] amounts = Vectors.filled(table.rows().size(), 1);
    for (int column : factors) {
      double[] numbers = numbers(column);
      Arrays.setAll(amounts, i -> amounts[i] * numbers[i]);
    }
    context.tell(
        "Read %s position(s) from %s%s."
            .formatted(
                amounts.length,
                table.grid().name(),
                table.headings().isEmpty()
                    ? ""
                    : ", under the headings '"
                        + table.heading(table.names())
                        + "' and "
                        + factors.stream()
                            .map(column -> "'" + table.heading(column) + "'")
                            .collect(Collectors.joining(" × "))));
    Optional<Integer> shares = column(SHARES).or(() -> column(EITHER));
    Optional<Integer> side =
        table.columns().stream()
            .filter(
                column ->
                    Meaning.key(table.heading(column)).matches(SIDE)
                        || table.cells(column).stream()
                            .allMatch(cell -> Meaning.key(cell).matches("long|short|buy|sell")))
            .findFirst();
    return IntStream.range(0, amounts.length)
        .mapToObj(
            i -> {
              Grid.Row row = table.rows().get(i);
              boolean isShort =
                  side.map(column -> isShort(row, column, amounts[i])).orElse(false)
                      || shares
                          .filter(column -> NumberText.rough(row.cell(column), false) < 0)
                          .isPresent();
              return new Position(
                  resolve(row.cell(table.names()), query.known),
                  isShort ? -Math.abs(amounts[i]) : amounts[i],
                  table.grid().name() + ", line " + row.line(),
                  groups.map(row::cell).orElse(""));
            })
        .toList();
  }

  /** The columns whose product is each position's money. */
  private List<Integer> factors() {
    Optional<Integer> shares = column(SHARES);
    Optional<Integer> either = column(EITHER);
    Optional<Integer> price = column(PRICE);
    boolean priced =
        table.columns().stream()
            .anyMatch(
                column -> Meaning.key(table.heading(column)).matches(PRICE + "|.*(price|cost).*"));
    Optional<Integer> money =
        MONEY.stream()
            .flatMap(heading -> column(heading).stream())
            .findFirst()
            .or(() -> either.filter(any -> shares.isPresent() || !priced));
    if (money.isPresent()) {
      return List.of(money.get());
    }
    Optional<Integer> count =
        shares.or(
            () ->
                either.filter(
                    column ->
                        Meaning.key(table.heading(column)).matches("(net)?(position|holding).*")));
    if (count.isPresent() && price.isPresent()) {
      return Stream.of(column("(contract)?multiplier|mult"), count, price)
          .flatMap(Optional::stream)
          .toList();
    }
    if (either.isPresent()) {
      throw table
          .grid()
          .error(
              "beside a price, '%s' may count shares or money; head it 'shares' or 'market value'"
                  .formatted(table.heading(either.get())));
    }
    List<Integer> others =
        table.columns().stream()
            .filter(
                column ->
                    table.columns().size() == 1
                        || table.cells(column).stream().anyMatch(NumberText::isNumber))
            .toList();
    if (others.size() != 1) {
      throw table.grid().error("it has more than two columns; head just one of them 'amount'");
    }
    if (table
        .heading(others.get(0))
        .matches("(?i).*(shares|quantity|qty|units|weight|price|cost|%).*")) {
      throw table
          .grid()
          .error(
              "the column '"
                  + table.heading(others.get(0))
                  + "' holds no amounts of money; give each position's market value, or its shares"
                  + " and their price");
    }
    return others;
  }

  /**
   * The column of numbers with such a heading. Of several, the one that is in the book's own
   * currency.
   */
  private Optional<Integer> column(String heading) {
    List<Integer> found =
        table.columns().stream()
            .filter(
                column ->
                    !table.heading(column).contains("%")
                        && Meaning.key(table.heading(column))
                            .matches(
                                keyed(
                                    "("
                                        + CURRENCIES
                                        + "|local)?("
                                        + heading
                                        + ")(in)?("
                                        + CURRENCIES
                                        + "|base|local)?(currency|ccy)?"))
                        && table.cells(column).stream().anyMatch(NumberText::isNumber))
            .toList();
    List<Integer> converted = found.stream().filter(this::namesCurrency).toList();
    if (found.size() > 1 && converted.size() != 1) {
      throw table
          .grid()
          .error(
              "the columns %s could each hold the positions; keep one"
                  .formatted(Names.list(found.stream().map(table::heading).toList())));
    }
    return (found.size() > 1 ? converted : found).stream().findFirst();
  }

  /** Keys have no accents. */
  private static String keyed(String pattern) {
    return Normalizer.normalize(pattern, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
  }

  private boolean namesCurrency(int column) {
    return table.heading(column).matches("(?i).*(\\p{Sc}|base).*")
        || Arrays.stream(table.heading(column).split("[^\\p{L}]+"))
            .anyMatch(word -> Meaning.key(word).matches(CURRENCIES));
  }

  private void requireOneCurrency(int money) {
    List<Set<String>> stated =
        table.columns().stream()
            .filter(
                column ->
                    Meaning.key(table.heading(column))
                            .matches(".*(currency|ccy|wahrung|devise).*|curr?")
                        || table.cells(column).stream()
                            .allMatch(cell -> Meaning.key(cell).matches(CURRENCIES)))
            .map(
                column ->
                    table.cells(column).stream()
                        .filter(cell -> !cell.isEmpty())
                        .collect(Collectors.<String, Set<String>>toCollection(TreeSet::new)))
            .toList();
    Set<String> signs =
        table.cells(money).stream()
            .map(cell -> cell.replaceAll("[\\d\\s\\h.,'’()+−–-]|(?<=\\d)[eE]", ""))
            .filter(
                sign ->
                    !sign.isEmpty() && !NumberText.isGap(sign) && NumberText.isNumber(sign + "1"))
            .collect(Collectors.toCollection(TreeSet::new));
    if (signs.size() > 1
        || (!stated.isEmpty()
            && !namesCurrency(money)
            && stated.stream().allMatch(own -> own.size() > 1))) {
      throw table
          .grid()
          .error(
              "the amounts are in several currencies (%s), which cannot be added up; convert them to one, under a heading such as 'market value USD'"
                  .formatted(Names.list(List.copyOf(signs.size() > 1 ? signs : stated.get(0)))));
    }
  }

  private boolean isShort(Grid.Row row, int column, double amount) {
    String side = Meaning.key(row.cell(column));
    if (!side.matches(SHORT) && !(side.matches(LONG) && amount >= 0)) {
      throw table
          .grid()
          .error(
              row.line(),
              side.matches(LONG)
                  ? "a long position has a negative amount"
                  : "the side '" + row.cell(column) + "' is neither long nor short");
    }
    return side.matches(SHORT);
  }

  /** 250.000 is a thousand times as much under the other mark, so it is never guessed. */
  private double[] numbers(int column) {
    List<NumberText> own =
        table.rows().stream()
            .map(
                row ->
                    NumberText.of(row.cell(column))
                        .filter(number -> !number.percent())
                        .orElseThrow(
                            () ->
                                table
                                    .grid()
                                    .error(
                                        row.line(),
                                        "'" + row.cell(column) + "' is not an amount of money")))
            .toList();
    List<ReadOptions.Decimal> marks = marks(own);
    List<ReadOptions.Decimal> others =
        marks(
            table.columns().stream()
                .flatMap(other -> table.cells(other).stream())
                .flatMap(cell -> NumberText.of(cell).stream())
                .toList());
    if (marks.isEmpty()
        || (marks.size() > 1
            && others.size() != 1
            && !table.grid().pointByDefault()
            && own.stream().anyMatch(NumberText::hasMark))) {
      throw table
          .grid()
          .error(
              "the amounts do not show whether the point or the comma is the decimal mark; write"
                  + " them without marks for thousands");
    }
    return own.stream()
        .mapToDouble(number -> number.value((others.size() == 1 ? others : marks).get(0)))
        .toArray();
  }

  private static List<ReadOptions.Decimal> marks(List<NumberText> numbers) {
    return Stream.of(ReadOptions.Decimal.POINT, ReadOptions.Decimal.COMMA)
        .filter(mark -> numbers.stream().allMatch(number -> number.allows(mark)))
        .toList();
  }

  /** Each asset's sum. It refuses a position in any other. */
  public static double[] amounts(List<Position> book, List<String> assets) {
    double[] amounts = new double[assets.size()];
    for (Position position : book.stream().filter(own -> own.amount != 0).toList()) {
      if (!assets.contains(position.asset)) {
        throw new InputException(
            position.place + ": " + Names.unknown("asset", position.asset, assets).getMessage());
      }
      amounts[assets.indexOf(position.asset)] += position.amount;
    }
    return amounts;
  }
}
