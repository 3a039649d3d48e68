package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/**
 * Against arch 9.0.0 and pymgarch 0.6.0. src/test/resources/peers/figures.py prints their figures.
 */
class PeerPartsTest {
  /** Our APARCH may be higher, where arch's α + β < 1 binds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AA | garch | 1,1 | skew-t | -11297.493
          AA | gjr | 1,1 | skew-t | -11288.436
          AA | aparch | 1,1 | normal | -11430.766
          AA | aparch | 1,1 | skew-t | -11281.177
          AA | garch | 3,0 | normal | -11700.781
          AA | garch | 1,2 | normal | -11443.793
          AA | garch | 2,2 | t | -11297.316
          AA | gjr | 2,1 | t | -11288.584
          AAPL | garch | 1,1 | skew-t | -10728.721
          AAPL | gjr | 1,1 | skew-t | -10716.970
          AAPL | aparch | 1,1 | normal | -10981.875
          AAPL | aparch | 1,1 | skew-t | -10680.508
          AAPL | garch | 3,0 | normal | -11320.381
          AAPL | garch | 1,2 | normal | -11055.553
          AAPL | garch | 2,2 | t | -10727.444
          AAPL | gjr | 2,1 | t | -10718.152
          ABT | garch | 1,1 | skew-t | -8348.368
          ABT | gjr | 1,1 | skew-t | -8333.520
          ABT | aparch | 1,1 | normal | -8550.430
          ABT | aparch | 1,1 | skew-t | -8320.770
          ABT | garch | 3,0 | normal | -8832.140
          ABT | garch | 1,2 | normal | -8577.755
          ABT | garch | 2,2 | t | -8347.483
          ABT | gjr | 2,1 | t | -8335.920
          DEM | garch | 1,1 | skew-t | -985.871
          DEM | gjr | 1,1 | skew-t | -984.936
          DEM | aparch | 1,1 | normal | -1103.403
          DEM | aparch | 1,1 | skew-t | -983.740
          DEM | garch | 3,0 | normal | -1148.902
          DEM | garch | 1,2 | normal | -1104.126
          DEM | garch | 2,2 | t | -986.452
          DEM | gjr | 2,1 | t | -988.677
          """)
  void marginsReachArchsLikelihood(
      String asset, String margins, String order, String law, double theirs) {
    Panel panel =
        asset.equals("DEM")
            ? SharedData.demGbp()
            : SharedData.read("stocks8-2000-2019.csv").select(List.of(asset));
    Fit fit =
        Models.fit(
            "garch",
            panel.inUnits(true),
            Samples.options("margins=%s order=%s distribution=%s".formatted(margins, order, law)));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.logLikelihood())
        .isBetween(theirs - 0.05, theirs + (margins.equals("aparch") ? 5 : 0.05));
  }

  /** Its target is the scores' covariance, and ours their second moment. */
  @ParameterizedTest
  @CsvSource({
    "gaussian, -12653.179, 0.009259, 0.985831, 0",
    "t, -12642.395, 0.009707, 0.985235, 18.218"
  })
  void copulasAgreeWithPymgarch(String copula, double theirs, double a, double b, double nu) {
    Fit fit =
        Models.fit(
            "dcc",
            SharedData.read("stocks8-2000-2019.csv").first(3).rows(0, 2000).inUnits(true),
            Samples.options("margin-distribution=t copula=" + copula));
    assertThat(fit.logLikelihood()).isCloseTo(theirs, within(0.1));
    assertThat(Checks.parameter(fit.model(), "a").get(0)).isCloseTo(a, within(1e-4));
    assertThat(Checks.parameter(fit.model(), "b").get(0)).isCloseTo(b, within(2e-4));
    if (nu > 0) {
      assertThat(Checks.parameter(fit.model(), "copula_nu").get(0)).isCloseTo(nu, within(0.2));
    }
  }
}
