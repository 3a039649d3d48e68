package org.vecgarch.model.internal.margin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

/** A margin with a value on its bound keeps standard errors for the others. */
class HeldErrorsTest {
  private static final FitOptions GJR = FitOptions.standard().with("margins", "gjr");

  private static Panel funds(String... assets) {
    return PanelReader.read(
            SharedData.file("etf18-2006-2022.csv"),
            ReadOptions.standard()
                .with("from", "2010-01-01")
                .with("to", "2019-12-31")
                .withAssets(List.of(assets)))
        .panel();
  }

  private static double error(StandardErrors errors, String name) {
    return errors.entries().stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .orElseThrow()
        .hessian();
  }

  /** Minus the Gaussian log-likelihood of h ← ω + γ·min(e, 0)² + β·h, for ω in millionths. */
  private static double threshold(double[] series, double[] x) {
    double variance = Vectors.dot(series, series) / series.length;
    double sum = 0;
    for (double shock : series) {
      sum += (Math.log(variance) + shock * shock / variance) / 2;
      variance = 1e-6 * x[0] + x[1] * variance + (shock < 0 ? x[2] * shock * shock : 0);
    }
    return sum;
  }

  @Test
  void theyAreThoseOfTheModelWithoutThatValue() {
    Panel panel = funds("VTI");
    Analysis fit = Analysis.of("garch", panel, GJR);
    double[] x =
        Stream.of("omega", "beta", "gamma")
            .mapToDouble(name -> Checks.parameter(fit.model(), name).get(0))
            .toArray();
    x[0] *= 1e6;
    DMatrixRMaj hessian = new DMatrixRMaj(3, 3);
    double step = 1e-4;
    for (int e = 0; e < 9; e++) {
      for (int signs = 0; signs < 4; signs++) {
        double[] moved = x.clone();
        moved[e / 3] += signs < 2 ? step : -step;
        moved[e % 3] += signs % 2 == 0 ? step : -step;
        hessian.data[e] +=
            (signs % 3 == 0 ? 1 : -1) * threshold(panel.returns().data, moved) / (4 * step * step);
      }
    }
    double[] expected = Matrices.deviations(Matrices.inverse(hessian));
    StandardErrors errors = fit.standardErrors();
    Checks.assertClose(
        new double[] {1e6 * error(errors, "omega"), error(errors, "beta"), error(errors, "gamma")},
        expected,
        1e-3);
    assertThat(errors.entries()).hasSize(3);
    assertThat(errors.notes()).anyMatch(note -> note.contains("for alpha in the GARCH of VTI"));
    // With the sign turned, the bound is α + γ = 0, and α takes γ's part.
    StandardErrors mirrored =
        Analysis.of("garch", Samples.panel(Matrices.scaled(-1, panel.returns())), GJR)
            .standardErrors();
    assertThat(error(mirrored, "alpha")).isCloseTo(expected[2], withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCorrelationModelHasThemToo(boolean joint) {
    assertThat(
            Analysis.of("dcc", funds("VTI", "XLK", "XLI"), GJR.with("joint", "" + joint))
                .standardErrors()
                .entries())
        .filteredOn(entry -> entry.name().matches("omega|beta|gamma|a|b"))
        .hasSize(11)
        .allMatch(entry -> entry.sandwich() > 0);
  }
}
