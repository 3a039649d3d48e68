package org.vecgarch.model.internal.book;

import java.math.BigDecimal;
import java.util.List;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Vectors;

/** A user's weights. */
public final class Portfolio {
  /** One A=0.6 of a list. A bare number has no asset. */
  public record Entry(String asset, String text) {}

  private Portfolio() {}

  /**
   * From A=0.6,B=0.4, or numbers in the assets' order; equal if the text is empty. {@code place}
   * names the text in messages.
   */
  public static double[] weights(String list, List<String> assets, String place) {
    if (list.isEmpty()) {
      return Vectors.filled(assets.size(), 1.0 / assets.size());
    }
    List<Entry> entries = entries(list);
    if (entries.stream().allMatch(entry -> entry.asset.isEmpty())) {
      return entries.stream().mapToDouble(entry -> number("weight", entry.text, place)).toArray();
    }
    double[] out = new double[assets.size()];
    for (Entry entry : entries) {
      if (!assets.contains(entry.asset)) {
        throw Names.unknown(
            "asset in " + place, entry.asset.isEmpty() ? entry.text : entry.asset, assets);
      }
      out[assets.indexOf(entry.asset)] += number("weight", entry.text, place);
    }
    return out;
  }

  public static List<Entry> entries(String list) {
    return list.isEmpty()
        ? List.of()
        : Names.split(list).stream()
            .map(
                entry -> {
                  int sign = entry.lastIndexOf('=');
                  return new Entry(
                      entry.substring(0, Math.max(sign, 0)).strip(), entry.substring(sign + 1));
                })
            .toList();
  }

  static double number(String kind, String text, String place) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("the %s '%s' in %s is not a number".formatted(kind, text, place), e);
    }
  }
}
