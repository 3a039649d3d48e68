package org.vecgarch.data.internal.reader.format;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.DateText;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.cell.Stamp;

/** One table of a file. Only a workbook's have names. */
public record Sheet(String name, Grid grid) {
  private static final int DAYS_FROM_1900_TO_1904 = 1462;
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.");
  private static final Pattern DATE_PARTS = Pattern.compile("(?i)yy|dd|d[-/. ]|mmm|h:m");

  /** An empty sheet, whose file's messages name it if the workbook has others. */
  static Sheet of(String file, String name, boolean hasOthers, boolean from1904) {
    Grid grid = Grid.typed(hasOthers ? file + ", sheet " + name : file);
    grid.shiftSerials(from1904 ? DAYS_FROM_1900_TO_1904 : 0);
    return new Sheet(name, grid);
  }

  /** A workbook's number as text: a date or a time if its format shows one. */
  static String text(BigDecimal number, int formatId, String format, boolean from1904) {
    boolean builtIn =
        (formatId >= 14 && formatId <= 22)
            || (formatId >= 27 && formatId <= 36)
            || (formatId >= 50 && formatId <= 58);
    double days = number.doubleValue();
    if (days < 0
        || days > 1e6
        || !(builtIn || DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find())) {
      return Grid.spell(number.stripTrailingZeros().toPlainString());
    }
    Stamp stamp = DateText.fromSerial(days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    return days < 1 ? stamp.time().toLocalTime().toString() : stamp.toString();
  }

  /** The names to read: the one that the user gave, or all. */
  static List<String> wanted(List<String> names, ReadContext context) {
    String given = context.options().get(ReadOption.SHEET);
    if (!given.isEmpty() && !names.contains(given)) {
      throw Names.unknown("sheet", given, names);
    }
    context.obeyed("sheet");
    return given.isEmpty() ? names : List.of(given);
  }
}
