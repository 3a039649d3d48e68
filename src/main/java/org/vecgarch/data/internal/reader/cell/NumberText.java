package org.vecgarch.data.internal.reader.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vecgarch.data.ReadOptions.Decimal;

/**
 * A number as people write it, with its currency sign and spaces taken off but its decimal mark not
 * yet settled.
 *
 * @param digits the digits with their points and commas
 */
public record NumberText(boolean negative, String digits, int exponent, boolean percent) {
  private static final Set<String> GAPS =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "nan",
          "null",
          "none",
          "nd",
          "<na>",
          "#n/a",
          "#n/a n/a",
          "#na",
          "#nv",
          ".",
          "..",
          "-",
          "--",
          "–",
          "—");
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|HKD|INR|SEK|NOK|DKK|PLN|CZK|BRL|kr\\.?|zł|Kč|Fr\\.)?";
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?<before>[-+]?)"
              + CURRENCY
              + " ?(?<after>[-+]?)(?<digits>[\\d.,]*(?:["
              + " '’]\\d{3}[\\d.,]*)*)(?:[eE](?<exponent>[-+]?\\d{1,3}))?"
              + " ?(?<percent>%?)(?<last>-?) ?"
              + CURRENCY);
  private static final Pattern WITH_POINT =
      Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:,\\d{2,3})*,\\d{3})(?:\\.\\d*)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:\\.\\d{3})+)(?:,\\d*)?");
  private static final int LONGEST = 400;

  public static boolean isGap(String cell) {
    return cell.length() < 9 && GAPS.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static Optional<NumberText> of(String cell) {
    if (isPlain(cell)) {
      return Optional.of(
          new NumberText(
              cell.charAt(0) == '-', cell.charAt(0) == '-' ? cell.substring(1) : cell, 0, false));
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-').replace('–', '-');
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    Matcher shape = SHAPE.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
    if (text.length() > LONGEST
        || !shape.matches()
        || shape.group("digits").chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    String sign =
        (bracketed ? "-" : "") + shape.group("before") + shape.group("after") + shape.group("last");
    NumberText number =
        new NumberText(
            sign.equals("-"),
            shape.group("digits").replaceAll("[ '’]", ""),
            Integer.parseInt(Objects.toString(shape.group("exponent"), "0")),
            !shape.group("percent").isEmpty());
    return Optional.of(number)
        .filter(
            found ->
                sign.length() < 2 && (found.allows(Decimal.POINT) || found.allows(Decimal.COMMA)));
  }

  /** Digits with one point at most: nearly every cell, so it skips the regular expressions. */
  static boolean isPlain(String text) {
    int points = 0;
    int digits = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        points++;
      } else if (c >= '0' && c <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return points <= 1 && digits > 0;
  }

  public boolean hasMark() {
    return digits.indexOf('.') >= 0 || digits.indexOf(',') >= 0;
  }

  /** Whether the digits make a number with this decimal mark, the other one grouping thousands. */
  public boolean allows(Decimal mark) {
    if (isPlain(digits)
        && (mark == Decimal.POINT || digits.lastIndexOf('.') != digits.length() - 4)) {
      return mark == Decimal.POINT || !hasMark();
    }
    return (mark == Decimal.POINT ? WITH_POINT : WITH_COMMA).matcher(digits).matches();
  }

  public static boolean isNumber(String cell) {
    return isPlain(cell) || of(cell).isPresent();
  }

  /** A cell's value under the likelier mark, or NaN: enough to tell how a column behaves. */
  public static double rough(String cell, boolean preferComma) {
    Decimal liked = preferComma ? Decimal.COMMA : Decimal.POINT;
    Decimal other = preferComma ? Decimal.POINT : Decimal.COMMA;
    return of(cell)
        .map(number -> number.value(number.allows(liked) ? liked : other))
        .orElse(Double.NaN);
  }

  /** The value, with a per cent sign read as a hundredth. */
  public double value(Decimal mark) {
    String plain =
        mark == Decimal.POINT ? digits.replace(",", "") : digits.replace(".", "").replace(',', '.');
    int power = exponent - (percent ? 2 : 0);
    double value = NumberInput.parseDouble(power == 0 ? plain : plain + "e" + power, true);
    return negative ? 0 - value : value;
  }
}
