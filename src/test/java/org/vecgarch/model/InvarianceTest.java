package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.SharedData;

/** No fit depends on the assets' order or units, and none ends below a model that it nests. */
class InvarianceTest {
  private static final double TOLERANCE = 0.05;

  /** Each model with one that it holds. */
  private static final List<List<String>> NESTED =
      Stream.of(
              "gogarch ogarch",
              "gogarch ica",
              "dcc ccc",
              "adcc dcc",
              "ccc garch",
              "diagonal-bekk scalar-bekk",
              "bekk diagonal-bekk",
              "asymmetric-scalar-bekk scalar-bekk",
              "asymmetric-diagonal-bekk asymmetric-scalar-bekk",
              "asymmetric-diagonal-bekk diagonal-bekk",
              "asymmetric-bekk asymmetric-diagonal-bekk",
              "asymmetric-bekk bekk")
          .map(pair -> List.of(pair.split(" ")))
          .toList();

  private record Case(String model, String mean) {}

  private static final List<String> MEANS = List.of("zero", "constant", "ar", "var");

  private static List<String> faults(int seed, int dimension, int days) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Panel all = SharedData.read(seed % 3 == 2 ? "etf18-2006-2022.csv" : "stocks30-2000-2019.csv");
    List<String> assets = new ArrayList<>(all.assets());
    Collections.shuffle(assets, random);
    int first = random.nextInt(all.days() - days);
    Panel panel = all.select(assets.subList(0, dimension)).rows(first, first + days);
    Collections.rotate(assets.subList(0, dimension), 1);
    Panel changed = panel.select(assets.subList(0, dimension)).inUnits(true);
    List<String> faults = Collections.synchronizedList(new ArrayList<>());
    Map<Case, Double> fits = new ConcurrentHashMap<>();
    Models.names().stream()
        .flatMap(model -> MEANS.stream().map(mean -> new Case(model, mean)))
        .toList()
        .parallelStream()
        .forEach(
            one -> {
              FitOptions options = FitOptions.standard().with("mean", one.mean);
              fits.put(one, Models.fit(one.model, panel, options).logLikelihood());
              // Its composite likelihood pairs each asset with the next.
              double gap =
                  Models.fit(
                              one.model,
                              one.model.equals("dcc-nl") ? panel.inUnits(true) : changed,
                              options)
                          .logLikelihood()
                      + dimension * days * Math.log(100)
                      - fits.get(one);
              if (Math.abs(gap) > TOLERANCE) {
                faults.add("seed %s: %s changes by %s".formatted(seed, one, gap));
              }
            });
    BiConsumer<Case, Case> nests =
        (larger, smaller) -> {
          if (fits.get(larger) < fits.get(smaller) - TOLERANCE) {
            faults.add(
                "seed %s: %s is %s below %s"
                    .formatted(seed, larger, fits.get(smaller) - fits.get(larger), smaller));
          }
        };
    for (String mean : MEANS) {
      NESTED.forEach(
          pair -> nests.accept(new Case(pair.get(0), mean), new Case(pair.get(1), mean)));
    }
    for (String model : Models.names()) {
      nests.accept(new Case(model, "constant"), new Case(model, "zero"));
      nests.accept(new Case(model, "ar"), new Case(model, "constant"));
    }
    return faults;
  }

  @Test
  @Tag("slow")
  void onPairsAndTriples() {
    assertThat(
            IntStream.rangeClosed(0, 6)
                .mapToObj(seed -> faults(seed, 2 + seed % 2, 400 + 50 * seed))
                .flatMap(List::stream))
        .isEmpty();
  }
}
