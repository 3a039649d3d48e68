package org.vecgarch.study.internal.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.vecgarch.data.InputException;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.internal.Digest;

/**
 * The keys under {@code backtest.baskets}.
 *
 * @param count of random baskets
 */
public record Baskets(int size, boolean isRandom, int count) {
  private static final int MOST_BASKETS = 100_000;

  private enum Draw {
    GROUPS,
    RANDOM
  }

  /** Empty unless the study is a backtest that has some. */
  static Optional<Baskets> of(Keys keys, StudyKind kind) {
    Baskets baskets =
        new Baskets(
            keys.whole("backtest.baskets.size", 0, PanelReader.MOST_ASSETS),
            keys.choice("backtest.baskets.draw", Draw.class) == Draw.RANDOM,
            keys.whole("backtest.baskets.count", 1, MOST_BASKETS));
    if (baskets.size == 0 || kind != StudyKind.BACKTEST) {
      return Optional.empty();
    }
    if (!keys.config().getList("dimensions").isEmpty()) {
      throw keys.invalid(
          "dimensions", "empty, since backtest.baskets.size sets the number of assets");
    }
    return Optional.of(baskets);
  }

  /**
   * Each basket's assets, in the file's order. A group takes every g-th, so that a file that is
   * sorted by sector gives mixed ones.
   */
  public List<List<String>> draw(List<String> assets, long seed) {
    if (size > assets.size()) {
      throw new InputException(
          "backtest.baskets.size is %s, and the data has %s assets".formatted(size, assets.size()));
    }
    int groups = assets.size() / size;
    return IntStream.range(0, isRandom ? count : groups)
        .mapToObj(
            k ->
                isRandom
                    ? sample(assets.size(), Digest.random(seed, "basket/" + k))
                    : IntStream.range(0, size).map(i -> k + groups * i))
        .map(places -> places.mapToObj(assets::get).toList())
        .toList();
  }

  private IntStream sample(int assets, RandomGenerator random) {
    return IntStream.generate(() -> random.nextInt(assets)).distinct().limit(size).sorted();
  }
}
