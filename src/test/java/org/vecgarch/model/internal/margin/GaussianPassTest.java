package org.vecgarch.model.internal.margin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;

class GaussianPassTest {
  @Property(seed = "1", tries = 30)
  void onePassEqualsTheGeneralObjective(
      @ForAll @IntRange(min = 2, max = 300) int days, @ForAll boolean asymmetric) {
    Random random = new Random(days);
    double[] series = Samples.gaussian(days, 1, random).data;
    Margin form =
        MarginForms.of(FitOptions.standard().with("margins", asymmetric ? "gjr" : "garch"));
    double[] x = Samples.gaussian(form.names().size(), 1, random).data;
    double[] expected = new double[x.length];
    double value =
        new IndependentObjective(new double[][] {series}, form, false).evaluate(x, expected);
    double[] gradient = new double[x.length];
    assertThat(GaussianPass.evaluate(series, form.at(x), gradient))
        .isCloseTo(value, withinPercentage(1e-9));
    Checks.assertClose(form.pullBack(x, gradient), expected, 1e-10);
    assertThat(GaussianPass.value(series, form.at(x))).isCloseTo(value, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 1e-8, 1e8, 1e12})
  void aLongProductOfExtremeVariancesStaysInRange(double variance) {
    assertThat(GaussianPass.value(new double[1001], new Garch(variance, 0, 0)))
        .isCloseTo(500 * Math.log(variance), withinPercentage(1e-10));
  }
}
