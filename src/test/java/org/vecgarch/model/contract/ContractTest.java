package org.vecgarch.model.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

class ContractTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ewma        | distribution=skew-t
          blend       | distribution=skew-t
          scalar-bekk | distribution=t mean=constant
          garch       | margins=gjr distribution=skew-t mean=constant
          garch       | margins=egarch distribution=skew-t
          ogarch      | order=2,2 variance-regressors=x,y
          gogarch     | margins=gjr order=2,1
          ccc         | margins=aparch order=2,0 variance-regressors=x
          dcc         | margins=aparch margin-distribution=skew-t copula=t
          dcc         | order=1,2 distribution=t joint=true
          adcc        | distribution=t copula=gaussian
          dcc-nl      | margins=gjr copula=t
          """)
  void builtInPartsKeepIt(String model, String options) {
    Contract.check(model, Samples.options(options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keeps-state  | a second fit to the same days gives another model
          shares-state | moving a copy of a recursion moves the original
          overclaims   | not as exact as it claims
          """)
  void aBrokenModelIsToldWhy(String model, String fault) {
    try (Registry.Loaded loaded = Faulty.load(Faulty.Models.class)) {
      assertThatThrownBy(() -> Contract.check(model, FitOptions.standard()))
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining(fault);
    }
  }

  @Test
  void aPlugInGoesThroughGapsAsItsBuiltInTwinDoes(@TempDir Path folder) throws IOException {
    DMatrixRMaj returns =
        Samples.kept(Samples.book(folder, 4, 200))
            .select(List.of("SIM2", "SIM4"))
            .inUnits(true)
            .returns();
    Panel panel = Panel.withGaps(List.of("X", "Y"), List.of(), returns, true);
    try (Registry.Loaded loaded = Faulty.load(Faulty.Models.class)) {
      Contract.check("sound", FitOptions.standard());
      assertThat(Samples.model("sound", "'decay': 0.9").filter(panel).vechRows().data)
          .containsExactly(
              Samples.model("ewma", "'decay': 0.9").filter(panel).vechRows().data, within(1e-10));
    }
  }

  @Test
  void aDensityWithoutUnitVarianceIsToldSo() {
    try (Registry.Loaded loaded = Faulty.load(Faulty.Laplace.class)) {
      assertThatThrownBy(() -> Contract.check("ewma", Samples.options("distribution=laplace")))
          .hasMessageContaining("mean and variance of laplace are wrong");
    }
  }

  @Test
  void aWrongGradientIsCaught() {
    double[] x = {0.3, 2};
    Contract.checkGradient(y -> y[0] * y[1], y -> new double[] {y[1], y[0]}, x);
    assertThatThrownBy(() -> Contract.checkGradient(y -> y[0] * y[1], y -> y, x))
        .hasMessageContaining("the gradient is not");
  }

  @Test
  void aPartThatTakesAnothersNameOrOptionIsRefused() {
    assertThatThrownBy(() -> Faulty.load(Faulty.SecondDcc.class))
        .hasMessageContainingAll("the model 'dcc' is defined twice", "SecondDcc");
    assertThatThrownBy(() -> Faulty.load(Faulty.SecondOrder.class))
        .hasMessageContainingAll("the option 'order' is declared more than once", "SecondOrder");
    try (Registry.Loaded loaded = Faulty.load(Faulty.Seeded.class)) {
      Outcome.of("fit", "conf/simulated-prices.csv").assertRefused("the option 'seed' of");
      Outcome.of("run", "conf/quickstart.conf", "--dry-run").assertRefused("the option 'seed' of");
    }
    assertThat(Models.names()).doesNotContain("laplace", "keeps-state").hasSize(20);
  }
}
