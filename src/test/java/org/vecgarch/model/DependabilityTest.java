package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.HardCase;
import org.vecgarch.support.SharedData;

@Tag("slow")
class DependabilityTest {
  private static Fit soundFit(String name, Panel panel) {
    return soundFit(name, panel, FitOptions.standard());
  }

  private static Fit soundFit(String name, Panel panel, FitOptions options) {
    Fit fit = Models.fit(name, panel, options);
    assertThat(fit.logLikelihood()).isFinite();
    assertThat(fit.model().parameters())
        .allMatch(parameter -> Vectors.isFinite(parameter.value().data));
    if (name.equals("vec")) {
      Checks.assertFeasibleVec(fit.model(), options);
    } else if (List.of("ewma", "ledoit-wolf").contains(name)) {
      assertThat(fit.model().dynamics().persistence()).isOne();
    } else {
      assertThat(fit.model().dynamics().persistence()).isLessThan(1);
    }
    return fit;
  }

  @ParameterizedTest
  @ValueSource(strings = {"vec", "dcc"})
  @Timeout(1800)
  void realPanelsConverge(String name) {
    Panel all = SharedData.stocks30();
    List<Fit> fits =
        IntStream.range(0, 300)
            .parallel()
            .mapToObj(
                seed -> {
                  Random random = new Random(new SplittableRandom(seed).nextLong());
                  List<String> assets = new ArrayList<>(all.assets());
                  Collections.shuffle(assets, random);
                  int days = 250 + random.nextInt(4751);
                  int first = random.nextInt(all.days() - days + 1);
                  return soundFit(
                      name,
                      all.select(assets.subList(0, 2 + random.nextInt(5)))
                          .rows(first, first + days));
                })
            .toList();
    long converged = fits.stream().filter(Fit::converged).count();
    System.out.println(
        name
            + ": "
            + converged
            + " of 300 converged; gradient calls "
            + fits.stream().mapToInt(fit -> fit.effort().gradientCalls()).summaryStatistics());
    assertThat(converged).isEqualTo(300);
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.EnumSource(HardCase.class)
  @Timeout(1800)
  void everyModelConvergesOnHardCases(HardCase hard) {
    Models.names().parallelStream()
        .forEach(
            name -> {
              assertThat(
                      Stream.of(
                          hard.panel(2, 1000, 1),
                          hard.panel(3, 2500, 3),
                          hard.panel(4, 250, 2),
                          hard.panel(4, 1000, 1)))
                  .as(name)
                  .allMatch(panel -> soundFit(name, panel).converged());
            });
  }

  @Test
  void aFullBekkConvergesWithoutGarchEffects() {
    assertThat(
            IntStream.rangeClosed(1, 4)
                .parallel()
                .mapToObj(seed -> soundFit("bekk", HardCase.NO_GARCH_EFFECT.panel(6, 1000, seed))))
        .allMatch(Fit::converged);
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.EnumSource(HardCase.class)
  @Timeout(600)
  void soDoesEveryMarginAndMean(HardCase hard) {
    for (String margins : List.of("garch", "gjr", "egarch")) {
      FitOptions plain = FitOptions.standard().with("margins", margins);
      for (FitOptions options :
          List.of(
              plain,
              plain.with("mean", "ar"),
              plain.with("distribution", "t").with("joint", "true"))) {
        assertThat(soundFit("dcc", hard.panel(2, 600, 1), options).converged())
            .as(options.toString())
            .isTrue();
      }
    }
  }
}
