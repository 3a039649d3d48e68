package org.vecgarch.data.cell;

import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vecgarch.data.ReadOptions;

/** Reads dates in their usual spellings. A time of day is dropped. */
public final class DateText {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,? +|:)\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)? ?(?:[ap]m)? ?(?:z|[a-z]{3,4})?"
              + " ?(?:[-+]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4})[-/.年] ?(\\d{1,2})[-/.月] ?(\\d{1,4})[.日]?");
  private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[-/M](\\d\\d)");
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>\\p{L}{3,10})";
  private static final String GAP = "[-/., ]{0,3}";
  private static final List<Pattern> NAMED =
      Stream.of(
              DAY + GAP + MONTH + GAP + "(?<year>\\d{4}|\\d\\d)",
              MONTH + GAP + DAY + "[-/., ]{1,3}(?<year>\\d{4}|\\d\\d)",
              "(?<year>\\d{4})" + GAP + MONTH + GAP + DAY,
              "(?<day>)" + MONTH + GAP + "(?<year>\\d{4})")
          .map(Pattern::compile)
          .toList();
  private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "nl", "pt");

  /** Two-digit years below this are in the 2000s. */
  private static final int CENTURY_PIVOT = 50;

  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  private DateText() {}

  private static String bare(String text) {
    String date = text.indexOf(':') < 0 ? text : TIME.matcher(text).replaceFirst("");
    return !date.isEmpty() && Character.isLetter(date.charAt(0))
        ? WEEKDAY.matcher(date).replaceFirst("")
        : date;
  }

  /** Whether text has the shape of a date, valid or not, and cannot be a number. */
  public static boolean looksLikeDate(String text) {
    if (text.length() < 6 || text.length() > 50) {
      return false;
    }
    String date = bare(text);
    Matcher numeric = NUMERIC.matcher(date);
    return (numeric.matches() && numeric.group(3).length() != 3)
        || YEAR_MONTH.matcher(date).matches()
        || named(date).isPresent();
  }

  /**
   * The date under a given order of its parts, which matters only where the text leaves it open.
   */
  static Optional<LocalDate> parse(String text, ReadOptions.DateOrder order) {
    String date = bare(text);
    Matcher numeric = NUMERIC.matcher(date);
    if (numeric.matches()) {
      return switch (numeric.group(1).length() == 4 ? ReadOptions.DateOrder.YMD : order) {
        case DMY -> of(numeric.group(3), Integer.parseInt(numeric.group(2)), numeric.group(1));
        case MDY -> of(numeric.group(3), Integer.parseInt(numeric.group(1)), numeric.group(2));
        default -> of(numeric.group(1), Integer.parseInt(numeric.group(2)), numeric.group(3));
      };
    }
    Matcher yearMonth = YEAR_MONTH.matcher(date);
    if (yearMonth.matches()) {
      return of(yearMonth.group(1), Integer.parseInt(yearMonth.group(2)), "");
    }
    return named(date)
        .flatMap(parts -> of(parts.group("year"), month(parts.group("month")), parts.group("day")))
        .or(() -> fromNumber(date));
  }

  /** A date written as 20240131 or 202401, a spreadsheet's serial number, or Unix time. */
  public static Optional<LocalDate> fromNumber(String text) {
    if (!text.matches("\\d{5,13}([.,]\\d+)?")) {
      return Optional.empty();
    }
    String digits = text.split("[.,]", 2)[0];
    long number = Long.parseLong(digits);
    return switch (digits.length()) {
      case 5 -> Optional.of(SPREADSHEET_EPOCH.plusDays(number));
      case 6, 8 ->
          of(digits.substring(0, 4), Integer.parseInt(digits.substring(4, 6)), digits.substring(6));
      case 9, 10 -> Optional.of(LocalDate.ofEpochDay(number / 86_400));
      case 12, 13 -> Optional.of(LocalDate.ofEpochDay(number / 86_400_000));
      default -> Optional.empty();
    };
  }

  private static Optional<Matcher> named(String date) {
    return NAMED.stream()
        .map(pattern -> pattern.matcher(date))
        .filter(parts -> parts.matches() && month(parts.group("month")) > 0)
        .findFirst();
  }

  /** The month that a name or its beginning stands for, or 0. */
  private static int month(String name) {
    for (String language : LANGUAGES) {
      for (Month month : Month.values()) {
        String full =
            language.equals("en")
                ? month.name()
                : month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language));
        if (full.regionMatches(true, 0, name, 0, name.length())) {
          return month.getValue();
        }
      }
    }
    return name.equalsIgnoreCase("mrz") ? Month.MARCH.getValue() : 0;
  }

  private static Optional<LocalDate> of(String year, int month, String day) {
    int number = Integer.parseInt(year);
    if (year.length() == 2) {
      number += number < CENTURY_PIVOT ? 2000 : 1900;
    }
    int dayOfMonth = day.isEmpty() ? 1 : Integer.parseInt(day);
    boolean valid =
        year.length() % 2 == 0
            && month >= 1
            && month <= 12
            && java.time.YearMonth.of(number, month).isValidDay(dayOfMonth);
    return valid ? Optional.of(LocalDate.of(number, month, dayOfMonth)) : Optional.empty();
  }
}
