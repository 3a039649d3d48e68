package org.vecgarch.evaluate.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.internal.Breadth;

/** Two assets, by their places. */
public record Pair(int first, int second) {

  private static final int OF_MANY = 10;

  /**
   * How many of the first assets get a column or a row for each pair: all, unless the pairs are too
   * many to use.
   */
  public static int leading(int assets) {
    return Breadth.isWide(assets) ? OF_MANY : assets;
  }

  /** In the order (1,2), (1,3), …, (2,3), …. */
  public static List<Pair> among(int assets) {
    return withOwn(assets).stream().filter(pair -> pair.first != pair.second).toList();
  }

  /** The same with each asset and itself: (1,1), (1,2), …, (2,2), …. */
  public static List<Pair> withOwn(int assets) {
    return IntStream.range(0, assets)
        .boxed()
        .flatMap(i -> IntStream.range(i, assets).mapToObj(j -> new Pair(i, j)))
        .toList();
  }

  /** The pairs in order, then each of them turned round. */
  public static List<Pair> bothWays(int assets) {
    return Stream.concat(
            among(assets).stream(),
            among(assets).stream()
                .map(pair -> new Pair(/* first= */ pair.second, /* second= */ pair.first)))
        .toList();
  }

  public String name(List<String> assets) {
    return assets.get(first) + ":" + assets.get(second);
  }

  public double correlation(CovariancePath path, int day) {
    return path.get(day, first, second)
        / Math.sqrt(path.get(day, first, first) * path.get(day, second, second));
  }
}
