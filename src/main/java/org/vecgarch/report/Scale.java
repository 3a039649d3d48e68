package org.vecgarch.report;

import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;

/**
 * How charts and sentences give a number of the data: a log-return in per cent, and any other
 * quantity in its own units.
 */
record Scale(Quantity quantity, boolean percent) {
  static Scale of(Panel panel) {
    return new Scale(panel.quantity(), panel.isPercent());
  }

  boolean isOfReturns() {
    return quantity == Quantity.RETURNS;
  }

  double factor() {
    return isOfReturns() && !percent ? 100 : 1;
  }

  /** For an axis, such as "% a day". */
  String per(String period) {
    return isOfReturns() ? "% a " + period : "the data's units";
  }

  /** A number in the data's units, for a sentence. */
  String text(double value) {
    return isOfReturns() ? Numbers.fixed(factor() * value, 2) + "%" : Numbers.significant(value, 3);
  }

  /** One of the numbers, such as "return". */
  String one() {
    return quantity.noun().replaceFirst("s$", "");
  }
}
