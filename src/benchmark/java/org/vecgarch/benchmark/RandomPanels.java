package org.vecgarch.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.vecgarch.data.Panel;
import org.vecgarch.support.SharedData;

/** Seeded random panels from all the markets. */
final class RandomPanels {
  private final List<Panel> markets =
      Stream.of(
              "stocks8-2000-2019",
              "stocks30-2000-2019",
              "stocks200-2003-2018",
              "uk30-2000-2023",
              "etf18-2006-2022",
              "fx6-1999-2026")
          .map(name -> SharedData.read(name + ".csv"))
          .toList();

  /** Of a given size. */
  Panel get(int seed, int assets, int days) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Panel all = markets.get(seed % markets.size());
    int first = random.nextInt(all.days() - days + 1);
    return all.select(
            random
                .ints(0, all.dimension())
                .distinct()
                .limit(assets)
                .mapToObj(all.assets()::get)
                .toList())
        .rows(first, first + days);
  }

  /** Two to six assets, and 250 to 2,000 days. */
  Panel get(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Panel all = markets.get(seed % markets.size());
    List<String> assets = new ArrayList<>(all.assets());
    Collections.shuffle(assets, random);
    int days = 250 + random.nextInt(1751);
    int first = random.nextInt(all.days() - days + 1);
    return all.select(assets.subList(0, 2 + random.nextInt(5))).rows(first, first + days);
  }
}
