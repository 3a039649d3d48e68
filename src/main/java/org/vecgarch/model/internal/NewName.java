package org.vecgarch.model.internal;

import java.time.LocalDateTime;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;

/**
 * What is known of an asset that a model lacks. A {@link Newcomer} is made from it.
 *
 * @param proxy one of the model's assets, or empty for all of them in equal parts
 * @param returns of one period, by their ends
 */
public record NewName(String name, String proxy, NavigableMap<LocalDateTime, Double> returns) {
  /** One for each row of a panel, with NaN where there is none. */
  public double[] on(Panel panel) {
    return IntStream.range(0, panel.days())
        .mapToDouble(t -> panel.end(t).map(returns::get).orElse(Double.NaN))
        .toArray();
  }
}
