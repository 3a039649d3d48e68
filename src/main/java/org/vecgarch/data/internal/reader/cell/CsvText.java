package org.vecgarch.data.internal.reader.cell;

import java.util.regex.Pattern;

/** How text is kept from a spreadsheet's interpretation in a CSV file, and read back. */
public final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("(?s)'*(\\s*[-=+@]|[\\t\\r]).*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d[\\d,]*(\\.\\d*)?([eE][-+]?\\d+)?");
  private static final Pattern WORDS =
      Pattern.compile("(?!(?i:true|false)$)(\\p{L}[\\p{L} _.&-]*)?");
  private static final Pattern CONSTANT = Pattern.compile("(?s)=\"((?:[^\"]|\"\")*+)\"");

  /** Excel's limit on a text inside a formula. */
  private static final int LONGEST_CONSTANT = 255;

  private CsvText() {}

  private static boolean isFormula(String text) {
    return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
  }

  /** The text itself, or behind an apostrophe if a spreadsheet would run it. */
  public static String defused(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  /** A cell that a spreadsheet shows as exactly this text, be it 0700, MAR1 or =1+1. */
  public static String pinned(String text) {
    return WORDS.matcher(text).matches() || text.length() > LONGEST_CONSTANT
        ? defused(text)
        : "=\"" + text.replace("\"", "\"\"") + "\"";
  }

  /** Undoes both. */
  public static String original(String cell) {
    if (cell.startsWith("'") && isFormula(cell)) {
      return cell.substring(1);
    }
    return cell.startsWith("=\"") && CONSTANT.matcher(cell).matches()
        ? cell.substring(2, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }
}
