package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.study.internal.manifest.Continuation;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Samples;

class ContinuationTest {
  private static final String DESIGN =
      "study = monte-carlo, data.path = conf/simulated-prices.csv, dimensions = 2, models = [ewma,"
          + " ccc], monte-carlo { truth = [dcc, conf/truth-vec.json], shocks = t, replications = 20"
          + " }";

  private static Manifest manifest(StudyInputs inputs) {
    return Manifest.parse(Manifest.of(inputs, Studies.of(inputs)).toJson(), "a test");
  }

  private static StudyInputs comparison(int days, String... overrides) {
    return MemoryRun.inputs(List.of(Samples.shipped(2, days)), List.of(), overrides);
  }

  private static Continuation design(Manifest stored, String... overrides) {
    return new Continuation(stored, MemoryRun.read(DESIGN, overrides));
  }

  private static Manifest finished() {
    return manifest(MemoryRun.read(DESIGN)).finished();
  }

  private static Manifest begun(Continuation next) {
    return next.resumed(manifest(next.inputs(stage -> new BitSet())));
  }

  @Test
  void whatChangedIsNamed() {
    Manifest stored = manifest(comparison(100));
    Continuation moved =
        new Continuation(
            stored,
            comparison(
                100,
                "out=elsewhere",
                "data.path=moved.csv",
                "batch-seconds=60",
                "monte-carlo.replications=2000"));
    assertThat(moved.obstacles()).isEmpty();
    assertThat(moved.edition()).isOne();
    assertThat(new Continuation(stored, comparison(100, "seed=2", "models+=ccc")).obstacles())
        .containsExactly("seed was 1 and is now 2");
    assertThat(new Continuation(stored, comparison(99)).obstacles())
        .singleElement()
        .asString()
        .contains("100 returns", "99 returns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "models=dcc,ccc,ewma|",
        "dimensions+=4|",
        "monte-carlo.truth+=ccc|",
        "monte-carlo.shocks+=resampled|",
        "monte-carlo.degrees-of-freedom=5,8|",
        "monte-carlo.observations+=100|",
        "models=ewma,dcc|can only be added to",
        "models=[ewma, { model = ccc, margins = gjr }]|models was",
        "models+={ model = dcc, margins = gjr }|models was",
        "monte-carlo.degrees-of-freedom=5|can only be added to",
        "monte-carlo.truth=[dcc, conf/truth-garch.json]|content of the saved truth",
        "dimensions=3|dimensions was",
        "monte-carlo.fresh-days=9|fresh-days was 500"
      })
  void aStudyGrowsIfItKeepsAllThatItHad(String change, String obstacle) {
    Continuation next = design(finished(), change);
    if (obstacle == null) {
      assertThat(next.obstacles()).isEmpty();
    } else {
      assertThat(String.join("; ", next.obstacles())).contains(obstacle);
    }
  }

  @Test
  void onlyFinishedReplicationsCannotBeTakenBack() {
    for (String more : List.of("seed=1", "models+=dcc")) {
      Manifest interrupted = begun(design(finished(), "monte-carlo.replications=200000", more));
      assertThat(design(interrupted, more).obstacles()).isEmpty();
      assertThat(design(interrupted, "monte-carlo.replications=1000", more).obstacles()).isEmpty();
      assertThat(design(interrupted, "monte-carlo.replications=10", more).obstacles())
          .singleElement()
          .asString()
          .contains("was 20", "can only be raised");
    }
  }

  @Test
  void theTablesStandUntilAGrowthReplacesThemAndItMayBeGivenUp() {
    Manifest growing = begun(design(finished(), "models+=vec"));
    assertThat(growing.standing().orElseThrow().settings().models()).containsExactly("ewma", "ccc");
    assertThat(growing.whileTablesChange().mayMixRuns()).isTrue();
    assertThat(design(growing, "models+=vec").edition()).isEqualTo(2);
    Continuation other = design(growing.whileTablesChange(), "models+=dcc");
    assertThat(other.obstacles()).isEmpty();
    assertThat(other.inputs(stage -> new BitSet()).lineage().earlier())
        .singleElement()
        .matches(ancestor -> ancestor.inputs().lineage().edition() == 1);
    assertThat(design(growing.finished(), "models+=dcc").obstacles()).isNotEmpty();
  }
}
