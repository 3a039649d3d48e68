package org.vecgarch.report.internal.render;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** Numbers as people read them, the same in every locale. What is not finite is a dash. */
public final class Numbers {
  private static final String MISSING = "-";

  /** For a number of any size. */
  public static final DoubleFunction<String> USUAL = significant(4);

  private Numbers() {}

  public static DoubleFunction<String> fixed(int decimals) {
    return value -> fixed(value, decimals);
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(decimals, java.math.RoundingMode.HALF_EVEN)
            .toPlainString()
        : MISSING;
  }

  public static DoubleFunction<String> significant(int digits) {
    return value -> significant(value, digits);
  }

  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return MISSING;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9)
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%.6e", rounded).replaceFirst("\\.?0*e", "e");
  }

  public static String percent(double share) {
    return percent(share, 1);
  }

  public static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : MISSING;
  }

  public static String pValue(double p) {
    return p < 0.001 ? "<0.001" : fixed(p, 3);
  }

  /** A figure with its standard error. */
  public static String withError(String figure, String error) {
    return figure.equals(MISSING) || error.equals(MISSING) ? figure : figure + " ± " + error;
  }

  public static String assets(int count) {
    return count == 1 ? "1 asset" : count + " assets";
  }

  public static String share(double value, double error) {
    return withError(percent(value), percent(error));
  }

  public static String figure(double value, double error) {
    return withError(significant(value, 3), significant(error, 2));
  }

  /** A finite number to at most 15 significant digits, fast enough for millions. */
  public static BigDecimal rounded(double value, int digits) {
    if (Math.abs(value) < 1e-200) {
      return new BigDecimal(value, new MathContext(digits));
    }
    int scale = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    long unscaled = Math.round(value * Math.pow(10, scale));
    for (; scale > 0 && unscaled % 10 == 0; scale--) {
      unscaled /= 10;
    }
    return BigDecimal.valueOf(unscaled, scale);
  }
}
