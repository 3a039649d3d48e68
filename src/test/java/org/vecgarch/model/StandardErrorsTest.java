package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.support.Checks;
import org.vecgarch.support.Samples;
import org.vecgarch.support.SharedData;

class StandardErrorsTest {
  private static StandardErrors errors(String model, Panel panel, FitOptions options) {
    return Models.standardErrors(Models.fit(model, panel, options), panel, options);
  }

  /** Fiorentini, Calzolari and Panattoni's estimates and standard errors. */
  @ParameterizedTest
  @CsvSource({"vec, c, A, B", "garch, omega, alpha, beta"})
  void meetsTheDemGbpBenchmark(String name, String omega, String alpha, String beta) {
    Panel panel =
        PanelReader.read(
                SharedData.file("dem2gbp-returns.csv"),
                ReadOptions.standard().with("kind", "returns"))
            .panel();
    FitOptions options = FitOptions.standard().with("mean", "constant");
    Fit fit = Models.fit(name, panel, options);
    StandardErrors errors = Models.standardErrors(fit, panel, options);
    double[][] published = {
      {0.0107613, 0.00285271, 0.00649319},
      {0.153134, 0.0265228, 0.0535317},
      {0.805974, 0.0335527, 0.0724614}
    };
    List<String> names = List.of(omega, alpha, beta);
    for (int k = 0; k < 3; k++) {
      StandardErrors.Entry entry =
          errors.of(new Parameter.Entry(names.get(k), 0, 0, 0)).orElseThrow();
      assertThat(Checks.parameter(fit.model(), names.get(k)).get(0))
          .isCloseTo(published[k][0], withinPercentage(0.5));
      assertThat(entry.hessian()).isCloseTo(published[k][1], withinPercentage(2));
      assertThat(entry.sandwich()).isCloseTo(published[k][2], withinPercentage(2));
    }
    assertThat(fit.model().mean()[0]).isCloseTo(-0.00619041, withinPercentage(3));
  }

  @Test
  void theReasonsForNoErrorsAreGivenInWords() {
    StandardErrors errors = errors("vec", Samples.shipped(3, 60), FitOptions.standard());
    assertThat(errors.entries()).isEmpty();
    assertThat(errors.notes())
        .anyMatch(note -> note.contains("Active constraints") && note.contains("Σ(A)"))
        .anyMatch(note -> note.contains("78 parameters outnumber the 60 days"));
    Information flat =
        new Information(new DMatrixRMaj(new double[][] {{1, 1}, {1, 1}}), new DMatrixRMaj(5, 2));
    assertThat(flat.errors(List.of(), "it").notes())
        .singleElement()
        .asString()
        .contains("singular");
  }

  @ParameterizedTest
  @CsvSource({
    "dcc, a, normal",
    "dcc, b, t",
    "diagonal-bekk, A, normal",
    "scalar-bekk, nu, t",
    "ccc, mu, normal"
  })
  void errorsMatchTheSpreadOverSimulatedSamples(String name, String parameter, String shocks) {
    String own =
        name.endsWith("bekk")
            ? "\"C\": [[0.2, 0], [0.1, 0.2]], \"A\": %s, \"B\": %s"
                .formatted(
                    name.startsWith("scalar") ? "0.3" : "[0.3, 0.25]",
                    name.startsWith("scalar") ? "0.93" : "[0.93, 0.94]")
            : "\"omega\": [0.05, 0.05], \"alpha\": [0.1, 0.1], \"beta\": [0.85, 0.85], \"a\": 0.06,"
                + " \"b\": 0.9, \"target\": [[1, 0.4], [0.4, 1]]";
    Model truth =
        ModelFile.fromJson(
                "{\"format_version\": 1, \"model\": \"%s\", \"assets\": [\"X\", \"Y\"], \"second_moment\": [[1, 0.4], [0.4, 1]], \"parameters\": {%s}}"
                    .formatted(name, own),
                "the truth")
            .withDistribution(shocks.equals("t") ? new Distribution(8) : Distribution.NORMAL);
    FitOptions options =
        FitOptions.standard()
            .with("distribution", shocks)
            .with("mean", parameter.equals("mu") ? "constant" : "zero");
    double[][] found =
        IntStream.range(0, 80)
            .parallel()
            .mapToObj(
                seed -> {
                  Panel panel = truth.simulate(3000, 200, seed).returns();
                  Fit fit = Models.fit(name, panel, options);
                  return new double[] {
                    Checks.parameter(fit.model(), parameter).get(0),
                    Models.standardErrors(fit, panel, options)
                        .of(new Parameter.Entry(parameter, 0, 0, 0))
                        .orElseThrow()
                        .sandwich()
                  };
                })
            .toArray(double[][]::new);
    DMatrixRMaj table = new DMatrixRMaj(found);
    // A deviation from 80 samples has a standard error of 8%.
    assertThat(Vectors.mean(Matrices.column(table, 1)))
        .isCloseTo(Math.sqrt(Vectors.variance(Matrices.column(table, 0))), withinPercentage(25));
  }

  @Test
  void aBekkWithASingularInterceptHasErrorsForItsLoadings() {
    StandardErrors errors = errors("bekk", SharedData.paper(4), FitOptions.standard());
    assertThat(errors.entries())
        .hasSize(32)
        .allMatch(entry -> !entry.name().equals("C") && entry.sandwich() > 0);
    assertThat(errors.notes()).hasSize(2).last().asString().contains("C·C' is singular");
  }

  /**
   * The margins are fitted apart, so only the days' influences can tie their estimates together.
   */
  @Test
  void theCovarianceAcrossMarginsMatchesSimulatedSamples() {
    Model truth =
        Samples.model(
            "ccc",
            "'omega': [0.05, 0.05], 'alpha': [0.1, 0.1], 'beta': [0.85, 0.85], 'target': [[1, 0.9],"
                + " [0.9, 1]]");
    FitOptions options = FitOptions.standard();
    DMatrixRMaj estimates = new DMatrixRMaj(200, 2);
    DMatrixRMaj stated = new DMatrixRMaj(2, 2);
    for (int seed = 0; seed < estimates.numRows; seed++) {
      Panel panel = truth.simulate(2000, 200, seed).returns();
      Fit fit = Models.fit("ccc", panel, options);
      StandardErrors errors = Models.standardErrors(fit, panel, options);
      System.arraycopy(Checks.parameter(fit.model(), "alpha").data, 0, estimates.data, 2 * seed, 2);
      Vectors.add(
          1,
          errors.covariance(
                  errors.entries().stream().filter(entry -> entry.name().equals("alpha")).toList())
              .data,
          stated.data);
    }
    DMatrixRMaj seen = Matrices.secondMoment(Matrices.minusRow(estimates, new double[] {0.1, 0.1}));
    assertThat(Matrices.correlation(stated).get(0, 1))
        .isGreaterThan(0.5)
        .isCloseTo(Matrices.correlation(seen).get(0, 1), within(0.1));
  }
}
