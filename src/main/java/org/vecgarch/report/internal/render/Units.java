package org.vecgarch.report.internal.render;

import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;

/**
 * How charts and sentences give a number of the data: a log-return in per cent, and any other
 * quantity in its own units.
 */
public record Units(Quantity quantity, boolean percent) {
  public static Units of(Panel panel) {
    return new Units(panel.quantity(), panel.isPercent());
  }

  public boolean isOfReturns() {
    return quantity == Quantity.RETURNS;
  }

  public double factor() {
    return isOfReturns() && !percent ? 100 : 1;
  }

  /** For an axis, such as "% a day". */
  public String per(String period) {
    return isOfReturns() ? "% a " + period : "the data's units";
  }

  /** A number in the data's units, for a sentence. */
  public String text(double value) {
    return isOfReturns() ? Numbers.fixed(factor() * value, 2) + "%" : Numbers.significant(value, 3);
  }

  /** One of the numbers, such as "return". */
  public String one() {
    return quantity.noun().replaceFirst("s$", "");
  }
}
