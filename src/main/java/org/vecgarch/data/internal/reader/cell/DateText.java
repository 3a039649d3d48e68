package org.vecgarch.data.internal.reader.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.ReadOptions.DateOrder;

/** Reads dates in their usual spellings. A week, month or quarter stands for its first day. */
public final class DateText {
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
  private static final Pattern FILLERS = Pattern.compile(" de(?= )| ?г\\.?$| ?\\(\\p{L}{1,3}\\)$");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})[-/.年년] ?(\\d{1,2})[-/.月월] ?(\\d{1,4})[.日일]?");
  private static final Pattern NUMBER = Pattern.compile("(\\d{5,19})(?:[.,](\\d+))?");
  private static final Pattern GROUPED =
      Pattern.compile("(19|20)([,. '\\u00a0\\u202f])\\d{3}\\2\\d{3}");
  private static final String YEAR = "(?<year>[12]\\d{3})";
  private static final List<Pattern> MONTHS =
      patterns(YEAR + "(?:[-/:年년] ?|[- ]?[Mm])(?<n>\\d\\d?)[月월]?", "(?<n>\\d\\d?)[-/]" + YEAR);
  private static final List<Pattern> QUARTERS =
      patterns(
          YEAR + "[-/:. ]?[QqT](?<n>\\d)",
          YEAR + "[-/ ](?<n>\\d)[Qq]",
          "[QqT](?<n>\\d)[-/. ]?" + YEAR,
          "(?<n>\\d)[QqT][-/ ]?" + YEAR);
  private static final List<Pattern> WEEKS = patterns(YEAR + "[- ]?[Ww](?<n>\\d\\d?)");
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|er)?";
  private static final String MONTH = "(?<month>\\p{L}{3,12})";
  private static final String GAP = "[-/., ]{0,3}";
  private static final List<Pattern> NAMED =
      patterns(
          DAY + GAP + MONTH + GAP + "(?<year>\\d{4}|\\d\\d)",
          MONTH + GAP + DAY + "[-/., ]{1,3}(?<year>\\d{4}|\\d\\d)",
          "(?<year>\\d{4})" + GAP + MONTH + GAP + DAY,
          "(?<day>)" + MONTH + GAP + "(?<year>\\d{4})",
          "(?<day>)(?<year>\\d{4})" + GAP + MONTH + "\\.?",
          "(?<day>)" + MONTH + "[-/.' ]{1,2}(?<year>\\d\\d)");
  private static final List<String> LANGUAGES =
      List.of("de", "fr", "es", "it", "nl", "pt", "pl", "ru", "tr", "sv", "id");

  /** Two-digit years below this are in the 2000s. */
  static final int CENTURY_PIVOT = 50;

  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  private DateText() {}

  private static List<Pattern> patterns(String... shapes) {
    return Arrays.stream(shapes).map(Pattern::compile).toList();
  }

  private static Optional<Matcher> match(List<Pattern> shapes, String text) {
    return shapes.stream().map(shape -> shape.matcher(text)).filter(Matcher::matches).findFirst();
  }

  /** Most dates are like 2024-01-31, and skip the regular expressions. */
  private static boolean isIso(String text) {
    boolean iso = text.length() == 10;
    for (int i = 0; iso && i < 10; i++) {
      iso =
          (i == 4 || i == 7)
              ? text.charAt(i) == '-'
              : text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return iso;
  }

  private static String bare(String date) {
    if (GROUPED.matcher(date).matches()) {
      // A spreadsheet has put thousands marks into 20240131.
      return date.replaceAll("\\D", "");
    }
    return date.chars().noneMatch(Character::isLetter)
        ? date
        : FILLERS.matcher(WEEKDAY.matcher(date).replaceFirst("")).replaceAll("");
  }

  /** Whether text has the shape of a date, valid or not, and cannot be a number. */
  public static boolean looksLikeDate(String text) {
    if (isIso(text)) {
      return true;
    }
    if (text.length() < 6 || text.length() > 70 || NumberText.isPlain(text)) {
      return false;
    }
    String date = bare(TimeText.of(text).date());
    Matcher numeric = NUMERIC.matcher(date);
    return (numeric.matches() && numeric.group(3).length() != 3)
        || date.matches("\\d{8}")
        || Stream.of(MONTHS, QUARTERS, WEEKS).anyMatch(shapes -> match(shapes, date).isPresent())
        || named(date).isPresent();
  }

  /** Whether the order of a date's parts makes a difference to it. */
  static boolean dependsOnOrder(String text) {
    return !parse(text, DateOrder.DMY).equals(parse(text, DateOrder.YMD))
        || !parse(text, DateOrder.MDY).equals(parse(text, DateOrder.YMD));
  }

  /**
   * The date under a given order of its parts, which matters only where the text leaves it open.
   */
  public static Optional<Stamp> parse(String text, DateOrder order) {
    if (isIso(text)) {
      return of(text.substring(0, 4), Integer.parseInt(text, 5, 7, 10), text.substring(8))
          .map(Stamp::of);
    }
    TimeText parts = TimeText.of(text);
    Optional<Stamp> counted = parts.date().equals(text) ? fromCount(text) : Optional.empty();
    return counted.or(
        () ->
            date(bare(parts.date()), order)
                .flatMap(date -> parts.clock().map(clock -> clock.plus(Stamp.of(date).millis()))));
  }

  private static Optional<LocalDate> date(String date, DateOrder order) {
    Matcher numeric = NUMERIC.matcher(date);
    if (numeric.matches()) {
      return ordered(
          numeric.group(1),
          numeric.group(2),
          numeric.group(3),
          numeric.group(1).length() == 4 ? DateOrder.YMD : order);
    }
    Matcher number = NUMBER.matcher(date);
    if (number.matches()) {
      return number.group(2) == null || number.group(2).matches("0+")
          ? fromDigits(number.group(1), order)
          : Optional.empty();
    }
    ToIntFunction<Matcher> n = parts -> Integer.parseInt(parts.group("n"));
    return match(MONTHS, date)
        .flatMap(parts -> of(parts.group("year"), n.applyAsInt(parts), ""))
        .or(
            () ->
                match(QUARTERS, date)
                    .flatMap(parts -> of(parts.group("year"), 3 * n.applyAsInt(parts) - 2, "")))
        .or(
            () ->
                match(WEEKS, date)
                    .filter(parts -> n.applyAsInt(parts) <= 53)
                    .flatMap(
                        parts ->
                            of(parts.group("year"), 1, "4")
                                .map(
                                    first ->
                                        first
                                            .with(DayOfWeek.MONDAY)
                                            .plusWeeks(n.applyAsInt(parts) - 1L))))
        .or(
            () ->
                named(date)
                    .flatMap(
                        parts ->
                            of(
                                parts.group("year"),
                                month(parts.group("month")),
                                parts.group("day"))));
  }

  private static Optional<LocalDate> ordered(
      String first, String second, String third, DateOrder order) {
    return switch (order) {
      case DMY -> of(third, Integer.parseInt(second), first);
      case MDY -> of(third, Integer.parseInt(first), second);
      default -> of(first, Integer.parseInt(second), third);
    };
  }

  /** 20240131, 202401, or with the parts in the given order 31012024 and 240131. */
  private static Optional<LocalDate> fromDigits(String digits, DateOrder order) {
    if (digits.length() < 6 || digits.length() > 8) {
      return Optional.empty();
    }
    if (order == DateOrder.AUTO) {
      return digits.length() != 7 && digits.matches("(1[6-9]|2[01]).*")
          ? of(
              digits.substring(0, 4), Integer.parseInt(digits.substring(4, 6)), digits.substring(6))
          : Optional.empty();
    }
    String even = digits.length() == 7 ? "0" + digits : digits;
    int first = order == DateOrder.YMD ? even.length() - 4 : 2;
    return ordered(
        even.substring(0, first),
        even.substring(first, first + 2),
        even.substring(first + 2),
        order);
  }

  /** A spreadsheet's serial number, or Unix time in any unit from seconds to nanoseconds. */
  private static Optional<Stamp> fromCount(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return Optional.empty();
    }
    int digits = number.group(1).length();
    double value = Double.parseDouble(text.replace(',', '.'));
    if (digits == 5) {
      return Optional.of(fromSerial(value));
    }
    return digits >= 9 && digits % 3 != 2 && value < 4.2 * Math.pow(10, digits / 3 * 3)
        ? Optional.of(
            new Stamp(
                Math.round(value * Math.pow(10, 12 - digits / 3 * 3)), Optional.of(ZoneOffset.UTC)))
        : Optional.empty();
  }

  /** Days from the spreadsheets' epoch, to the second. */
  public static Stamp fromSerial(double days) {
    return Stamp.of(SPREADSHEET_EPOCH).plus(1000 * Math.round(days * 86_400));
  }

  /** Whether a number can be read as a date, with its parts in some order. */
  public static boolean isNumberedDate(String text) {
    return NUMBER.matcher(text).matches()
        && Arrays.stream(DateOrder.values()).anyMatch(order -> parse(text, order).isPresent());
  }

  private static Optional<Matcher> named(String date) {
    return NAMED.stream()
        .map(pattern -> pattern.matcher(date))
        .filter(parts -> parts.matches() && month(parts.group("month")) > 0)
        .findFirst();
  }

  /** Whether text is like Jan-02, which may be a month of 2002 or a day of no year. */
  static boolean isMonthAndNumber(String text) {
    return NAMED.get(NAMED.size() - 1).matcher(text).matches();
  }

  /** The month that a name or its first three letters or more stand for, or 0. */
  public static int month(String name) {
    Predicate<String> begins =
        full -> name.length() >= 3 && full.regionMatches(true, 0, name, 0, name.length());
    // Other languages take a while to load.
    return Arrays.stream(Month.values())
        .filter(month -> begins.test(month.name()))
        .findFirst()
        .or(
            () ->
                LANGUAGES.stream()
                    .map(Locale::forLanguageTag)
                    .flatMap(
                        language ->
                            Arrays.stream(Month.values())
                                .filter(
                                    month ->
                                        begins.test(month.getDisplayName(TextStyle.FULL, language))
                                            || begins.test(
                                                month.getDisplayName(
                                                    TextStyle.FULL_STANDALONE, language))))
                    .findFirst())
        .map(Month::getValue)
        .orElse(name.matches("(?i)mrz|mrt") ? Month.MARCH.getValue() : 0);
  }

  /** An empty day is the first. */
  public static Optional<LocalDate> of(String year, int month, String day) {
    int number = Integer.parseInt(year);
    if (year.length() == 2) {
      number += number < CENTURY_PIVOT ? 2000 : 1900;
    }
    int dayOfMonth = day.isEmpty() ? 1 : Integer.parseInt(day);
    boolean valid =
        year.length() % 2 == 0
            && number >= 1000
            && month >= 1
            && month <= 12
            && YearMonth.of(number, month).isValidDay(dayOfMonth);
    return valid ? Optional.of(LocalDate.of(number, month, dayOfMonth)) : Optional.empty();
  }
}
