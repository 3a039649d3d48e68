package org.vecgarch.data.internal;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions.DateOrder;
import org.vecgarch.data.ReadOptions.Decimal;
import org.vecgarch.data.ReadOptions.Delimiter;
import org.vecgarch.data.ReadOptions.GapRule;
import org.vecgarch.data.ReadOptions.Jumps;
import org.vecgarch.data.ReadOptions.Kind;
import org.vecgarch.data.ReadOptions.Units;

/**
 * One option of reading a file. Its flag, its key under {@code data} in a study, its argument in
 * the packages and its help all follow from its declaration here.
 *
 * @param label what stands for the value in the help
 * @param standard the default, as a user would write it
 */
public record ReadOption<T>(
    String key, String label, String standard, String help, Function<String, T> parser) {
  private static final List<ReadOption<?>> DECLARED = new ArrayList<>();
  private static final List<String> PERIODS =
      List.of("auto", "daily", "weekly", "monthly", "quarterly", "yearly");

  public static final ReadOption<Kind> KIND =
      declare(
          "kind",
          Names.choices(Kind.class),
          "prices",
          "What the numbers are. returns are log-returns, and simple-returns are converted. levels,"
              + " such as yields, give their differences. values are taken as they stand",
          text ->
              Names.choose(
                  "kind",
                  text.replaceFirst("^simple$", "simple-returns").replaceFirst("^log-", ""),
                  Kind.class));
  public static final ReadOption<Units> UNITS =
      choice("units", Units.AUTO, "What a return of 1 means");
  public static final ReadOption<LocalDate> FROM =
      date("from", LocalDate.MIN, "The first date to read, such as 2005-01-01");
  public static final ReadOption<LocalDate> TO = date("to", LocalDate.MAX, "The last date to read");
  public static final ReadOption<DateOrder> DATE_ORDER =
      choice("date-order", DateOrder.AUTO, "How to read a date such as 01/02/03");
  public static final ReadOption<Decimal> DECIMAL =
      choice("decimal", Decimal.AUTO, "The decimal mark");
  public static final ReadOption<Delimiter> DELIMITER =
      choice("delimiter", Delimiter.AUTO, "What separates the fields");
  public static final ReadOption<Optional<Charset>> ENCODING =
      declare(
          "encoding",
          "NAME",
          "auto",
          "The text's encoding, such as windows-1250",
          ReadOption::charset);
  public static final ReadOption<String> COLUMN =
      name("column", "The column of values in a long table or a ticker's file");
  public static final ReadOption<String> SHEET = name("sheet", "The sheet of a workbook");
  public static final ReadOption<String> TICKER_COLUMN =
      name("ticker-column", "The column that names the assets of a long table");
  public static final ReadOption<String> DATE_COLUMN =
      name("date-column", "The column of dates. none takes the rows as they stand, oldest first");
  public static final ReadOption<List<String>> MISSING =
      declare(
          "missing",
          "A,B",
          "",
          "More codes that mean a gap, such as 0 or n/d",
          text -> text.isEmpty() ? List.of() : Names.split(text));
  public static final ReadOption<Optional<Frequency>> FREQUENCY =
      declare(
          "frequency",
          String.join("|", PERIODS),
          "auto",
          "Takes each period's close from finer data",
          ReadOption::frequency);
  public static final ReadOption<Optional<ZoneId>> ZONE =
      declare(
          "zone",
          "ZONE",
          "",
          "The clock to read UTC or Unix times on, such as Europe/Berlin",
          ReadOption::zone);
  public static final ReadOption<GapRule> GAPS =
      choice(
          "gaps",
          GapRule.AUTO,
          "drop reads the dates that all assets share, and keep reads every date. auto keeps them"
              + " where an asset enters late or ends early, or where a fifth would be lost");
  public static final ReadOption<Jumps> JUMPS =
      choice(
          "jumps",
          Jumps.AUTO,
          "What a vast move of a price amid ordinary days is. auto refuses it");

  public static List<ReadOption<?>> all() {
    return List.copyOf(DECLARED);
  }

  public static ReadOption<?> named(String key) {
    return DECLARED.stream()
        .filter(option -> option.key.equals(key))
        .findFirst()
        .orElseThrow(
            () -> Names.unknown("option", key, DECLARED.stream().map(ReadOption::key).toList()));
  }

  private static <T> ReadOption<T> declare(
      String key, String label, String standard, String help, Function<String, T> parser) {
    ReadOption<T> option = new ReadOption<>(key, label, standard, help, parser);
    DECLARED.add(option);
    return option;
  }

  private static <E extends Enum<E>> ReadOption<E> choice(String key, E standard, String help) {
    Class<E> type = standard.getDeclaringClass();
    return declare(
        key, Names.choices(type), Names.of(standard), help, text -> Names.choose(key, text, type));
  }

  private static ReadOption<String> name(String key, String help) {
    return declare(key, "NAME", "", help, text -> text);
  }

  private static ReadOption<LocalDate> date(String key, LocalDate standard, String help) {
    return declare(key, "DATE", "", help, text -> text.isEmpty() ? standard : date(key, text));
  }

  private static LocalDate date(String key, String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw new InputException(
          "'%s' must be a date such as 2005-01-31, not '%s'".formatted(key, text), e);
    }
  }

  private static Optional<Frequency> frequency(String name) {
    if (!PERIODS.contains(name.toLowerCase(Locale.ROOT))) {
      throw Names.unknown("frequency", name, PERIODS);
    }
    return name.equalsIgnoreCase("auto")
        ? Optional.empty()
        : Optional.of(Names.choose("frequency", name, Frequency.class));
  }

  private static Optional<ZoneId> zone(String name) {
    try {
      return name.isEmpty() ? Optional.empty() : Optional.of(ZoneId.of(name));
    } catch (DateTimeException e) {
      throw new InputException("unknown zone '" + name + "'; try UTC, Europe/Berlin or +09:00", e);
    }
  }

  private static Optional<Charset> charset(String name) {
    try {
      return name.equals("auto") ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding '" + name + "'; try UTF-8, UTF-16 or windows-1252", e);
    }
  }
}
