package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;

/** The slow tests of the Python and R packages, and the tutorial in the shell. */
@Tag("slow")
class LanguagesIT {
  @ParameterizedTest
  @ValueSource(strings = {"python", "r"})
  void thePackagesSlowTestsPass(String language) {
    Outcome check =
        Launch.start(Path.of("."), Map.of(), "src/" + language + "/check", "--slow").finish();
    assertThat(check.code()).as(check.out() + check.err()).isZero();
  }
}
