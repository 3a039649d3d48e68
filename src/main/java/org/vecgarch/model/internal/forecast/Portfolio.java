package org.vecgarch.model.internal.forecast;

import java.math.BigDecimal;
import java.util.List;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Vectors;

/** A user's weights. */
public final class Portfolio {
  private Portfolio() {}

  /**
   * From A=0.6,B=0.4, or numbers in the assets' order; equal if the text is empty. {@code place}
   * names the text in messages.
   */
  public static double[] weights(String list, List<String> assets, String place) {
    if (list.isEmpty()) {
      return Vectors.filled(assets.size(), 1.0 / assets.size());
    }
    List<String> entries = Names.split(list);
    if (entries.stream().noneMatch(entry -> entry.contains("="))) {
      return entries.stream().mapToDouble(entry -> weight(entry, place)).toArray();
    }
    double[] out = new double[assets.size()];
    for (String entry : entries) {
      int sign = entry.lastIndexOf('=');
      String asset = entry.substring(0, Math.max(sign, 0)).strip();
      if (!assets.contains(asset)) {
        throw Names.unknown("asset in " + place, sign < 0 ? entry : asset, assets);
      }
      out[assets.indexOf(asset)] += weight(entry.substring(sign + 1), place);
    }
    return out;
  }

  private static double weight(String text, String place) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("the weight '" + text + "' in " + place + " is not a number", e);
    }
  }
}
