package org.vecgarch.data.cell;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** What the usual column names mean, whatever their case and punctuation. */
public final class ColumnNames {
  /** Best first. */
  public static final List<String> PRICES =
      List.of(
          "adjclose",
          "adjustedclose",
          "adjusted",
          "closeadj",
          "adjcloseprice",
          "adjustedprice",
          "adjprice",
          "close",
          "closeprice",
          "closelast",
          "pxlast",
          "last",
          "price",
          "prc",
          "value");

  public static final List<String> RETURNS =
      List.of("logreturn", "logreturns", "logret", "return", "returns", "ret", "value");

  /** Best first. */
  public static final List<String> TICKERS =
      List.of(
          "ticker",
          "symbol",
          "asset",
          "stock",
          "security",
          "instrument",
          "permno",
          "isin",
          "code",
          "name",
          "series",
          "variable",
          "id");

  private static final Set<String> OTHER_FIELDS =
      Set.of(
          "open",
          "high",
          "low",
          "volume",
          "vol",
          "dividends",
          "stocksplits",
          "capitalgains",
          "openint",
          "change",
          "repaired");

  private static final Set<String> DATES =
      Set.of(
          "date",
          "dates",
          "day",
          "time",
          "datetime",
          "timestamp",
          "datum",
          "fecha",
          "data",
          "tradedate",
          "datadate",
          "observationdate",
          "month",
          "period");

  private static final Pattern UNIT =
      Pattern.compile("(?i)[(\\[].*[)\\]]|(in )?(\\p{Sc}|%|usd|eur|gbp|chf|jpy|units?)");

  private ColumnNames() {}

  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  public static boolean isDate(String name) {
    return DATES.contains(key(name));
  }

  /** Whether a name is that of one of a ticker's daily numbers, such as Open or Adj Close. */
  public static boolean isField(String name) {
    return PRICES.contains(key(name))
        || RETURNS.contains(key(name))
        || OTHER_FIELDS.contains(key(name));
  }

  public static boolean isUnit(String name) {
    return UNIT.matcher(name).matches();
  }

  /** The column whose name comes first in a list of meanings. */
  public static Optional<Integer> best(
      List<Integer> columns, IntFunction<String> names, List<String> meanings) {
    return columns.stream()
        .filter(column -> meanings.contains(key(names.apply(column))))
        .min(Comparator.comparingInt(column -> meanings.indexOf(key(names.apply(column)))));
  }
}
