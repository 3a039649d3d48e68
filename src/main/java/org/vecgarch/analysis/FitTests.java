package org.vecgarch.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.HypothesisTest.Kind;
import org.vecgarch.data.internal.Fittable;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.TestResult;
import org.vecgarch.evaluate.internal.Asymmetry;
import org.vecgarch.evaluate.internal.ConstantCorrelation;
import org.vecgarch.evaluate.internal.SeriesTests;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.margin.GarchFamily;
import org.vecgarch.model.internal.margin.MarginFit;
import org.vecgarch.model.internal.margin.MarginForms;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.internal.margin.OwnHistories;
import org.vecgarch.model.plugin.Margin;

/**
 * The tests that go with a fit.
 *
 * @param overall of spillover, asymmetry and constant correlation
 * @param byAsset for each asset: Ljung–Box and ARCH-LM of its residuals, the asymmetry of its
 *     returns, and its residuals' sign bias
 */
public record FitTests(List<HypothesisTest> overall, List<List<HypothesisTest>> byAsset) {

  private static final String SYMMETRY = "there is no leverage effect";

  static FitTests of(Analysis analysis) {
    Model model = analysis.model();
    DMatrixRMaj shocks = model.shocks(analysis.panel());
    int n = shocks.numCols;
    OwnHistories histories = new OwnHistories(shocks);
    MarginSet margins = histories.fit(GarchFamily.GARCH.form());
    Asymmetry asymmetry = new Asymmetry(margins, histories);
    List<HypothesisTest> overall = new ArrayList<>();
    int lags = Description.REGRESSION_LAGS;
    if (n > 1) {
      Specification parts =
          analysis
              .options()
              .specification()
              .without(Specification.MEASURE.key())
              .without(Specification.CORRELATION_REGRESSORS.key());
      // A user's function is of no family.
      boolean hasMargins =
          Models.names().contains(model.name()) && Models.estimator(model.name()).hasMargins();
      FitOptions options =
          analysis
              .options()
              .withSpecification(
                  hasMargins ? parts : parts.without(Specification.VARIANCE_REGRESSORS.key()))
              .on(analysis.panel());
      Margin form = MarginForms.of(options);
      MarginSet own =
          form.equals(GarchFamily.GARCH.form())
              ? margins
              : histories
                  .fit(
                      form,
                      options.regressors(),
                      (columns, one) -> MarginFit.each(columns, one, false))
                  .set();
      DMatrixRMaj standardised = histories.standardise(own, options.regressors());
      int[] shared = Gaps.fullRows(standardised);
      overall.add(
          HypothesisTest.of(
              Kind.CONSTANT_CORRELATION,
              "constant correlation",
              "the correlations do not move",
              shared.length < Fittable.fewestDays(n)
                  ? TestResult.UNDEFINED
                  : ConstantCorrelation.test(Matrices.rows(standardised, shared), lags),
              lags + 1,
              shared.length < shocks.numRows
                  ? "The test of constant correlation rests on the %s returns that all assets share."
                      .formatted(shared.length)
                  : ""));
      overall.add(
          HypothesisTest.of(
              Kind.ASYMMETRY,
              "asymmetry, jointly",
              SYMMETRY,
              asymmetry.jointly(),
              asymmetry.tested(),
              ""));
    }
    overall.addAll(Spillovers.of(analysis));
    DMatrixRMaj residuals = analysis.residuals();
    int fitted = model.meanTerms().lags() + model.meanTerms().shockLags();
    return new FitTests(
        List.copyOf(overall),
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    ofAsset(
                        model.assets().get(i),
                        Gaps.known(Matrices.column(residuals, i)),
                        fitted,
                        asymmetry.of(i)))
            .toList());
  }

  /** {@code fitted} is the number of the mean's lags. */
  private static List<HypothesisTest> ofAsset(
      String asset, double[] residuals, int fitted, TestResult asymmetry) {
    int lags = Description.REGRESSION_LAGS;
    return List.of(
        HypothesisTest.of(
            Kind.AUTOCORRELATION,
            "Ljung-Box(%s) of the residuals of %s".formatted(Analysis.LAGS + fitted, asset),
            "no autocorrelation is left",
            SeriesTests.ljungBox(residuals, Analysis.LAGS + fitted, fitted),
            Analysis.LAGS,
            ""),
        HypothesisTest.of(
            Kind.ARCH,
            "ARCH-LM(%s) of the residuals of %s".formatted(lags, asset),
            "no ARCH effect is left",
            SeriesTests.archLm(residuals, lags),
            lags,
            ""),
        HypothesisTest.of(Kind.ASYMMETRY, "asymmetry of " + asset, SYMMETRY, asymmetry, 1, ""),
        HypothesisTest.of(
            Kind.SIGN_BIAS,
            "sign bias of the residuals of " + asset,
            "no leverage effect is left",
            SeriesTests.signBias(residuals),
            SeriesTests.SIGN_TERMS,
            ""));
  }

  /** One asset's test of a kind. */
  public HypothesisTest ofAsset(int asset, Kind kind) {
    return byAsset.get(asset).stream()
        .filter(test -> test.kind() == kind)
        .findFirst()
        .orElseThrow();
  }

  /** The overall tests, then each asset's. */
  public List<HypothesisTest> all() {
    return Stream.concat(overall.stream(), byAsset.stream().flatMap(List::stream)).toList();
  }
}
