package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Each part recovers a known truth, with 95% sandwich intervals that cover it 92% to 97% of the
 * time.
 */
@Tag("slow")
class CoverageTest {
  private static final int REPLICATIONS = 1000;
  private static final int DAYS = 4000;
  private static final String GARCH =
      "'omega': [0.05, 0.1], 'alpha': [0.1, 0.12], 'beta': [0.85, 0.78]";
  private static final String DCC = "'a': 0.06, 'b': 0.88, 'target': [[1, 0.4], [0.4, 1]]";
  private static final String APART = "'mixing': [[1, 0], [0, 1]]";
  private static final String ROOT = "'C': [[0.3, 0], [0.1, 0.3]]";

  static Stream<Arguments> parts() {
    return Stream.of(
        Arguments.of(
            "garch",
            "margins=gjr",
            APART
                + ", 'omega': [0.05, 0.1], 'alpha': [0.06, 0.08], 'beta': [0.83, 0.76], 'gamma':"
                + " [0.12, 0.12]"),
        Arguments.of(
            "garch",
            "margins=egarch",
            APART
                + ", 'omega': [0, 0.01], 'alpha': [-0.08, -0.05], 'beta': [0.95, 0.92], 'gamma':"
                + " [0.2, 0.25], 'abs_mean': [0.7978845608028654, 0.7978845608028654]"),
        Arguments.of("garch", "distribution=t", APART + ", " + GARCH + ", 'nu': 7"),
        Arguments.of(
            "garch",
            "mean=ar lags=2 regressors",
            APART
                + ", "
                + GARCH
                + ", 'mu': [0.1, 0], 'phi': [[0.3, -0.1], [0, 0.2]], 'delta': [[0.2], [-0.1]]"),
        Arguments.of(
            "ccc",
            "mean=var",
            GARCH
                + ", 'target': [[1, 0.4], [0.4, 1]], 'mu': [0.1, 0], 'Phi': [[0.3, -0.1], [0.2,"
                + " 0.1]]"),
        Arguments.of("dcc", "distribution=t joint=true", GARCH + ", " + DCC + ", 'nu': 7"),
        Arguments.of(
            "dcc", "distribution=t margin-distribution=t", GARCH + ", " + DCC + ", 'nu': 7"),
        Arguments.of(
            "asymmetric-scalar-bekk", "mean=zero", ROOT + ", 'A': 0.27, 'B': 0.88, 'G': 0.35"),
        Arguments.of(
            "asymmetric-diagonal-bekk",
            "mean=zero",
            ROOT + ", 'A': [0.27, 0.3], 'B': [0.88, 0.86], 'G': [0.35, 0.38]"),
        Arguments.of(
            "asymmetric-bekk",
            "starts=interior",
            ROOT
                + ", 'A': [[0.3, 0.05], [-0.04, 0.32]], 'B': [[0.86, 0.02], [0.01, 0.85]], 'G':"
                + " [[0.4, 0.03], [0.05, 0.38]]"));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("parts")
  void intervalsCoverTheTruth(String model, String choices, String parameters) {
    boolean shifted = choices.endsWith("regressors");
    Model truth =
        ModelFile.fromJson(
            "{'format_version': 2, 'model': '%s', 'assets': ['A', 'B'], 'units': 'percent', 'regressors': [%s], 'second_moment': [[1, 0.4], [0.4, 1]], 'parameters': {%s}}"
                .formatted(model, shifted ? "'x'" : "", parameters)
                .replace('\'', '"'),
            "the truth");
    DMatrixRMaj dummy = new DMatrixRMaj(DAYS, 1);
    Arrays.setAll(dummy.data, day -> day % 5 == 0 ? 1 : 0);
    Regressors regressors = shifted ? Regressors.of(List.of("x"), dummy) : Regressors.NONE;
    StudyInputs inputs =
        MemoryRun.inputs(
            List.of(),
            List.of(),
            ("models=" + model + " " + choices.replace(" regressors", "")).split(" "));
    Fitting fitting = new Fitting(inputs, inputs.settings(), List.of(truth.assets()));
    IntFunction<List<ParameterRow>> replications =
        count ->
            IntStream.range(0, count)
                .parallel()
                .boxed()
                .<ParameterRow>mapMulti(
                    (seed, out) -> {
                      Panel panel = truth.simulate(DAYS, 200, seed, regressors).returns();
                      Key key = Key.of(2, model);
                      fitting.parameters(
                          key,
                          fitting.fit(key, panel, row -> {}).orElseThrow(),
                          panel,
                          Optional.of(truth),
                          row -> out.accept((ParameterRow) row));
                    })
                .filter(
                    row -> Double.isFinite(row.standardError()) && Double.isFinite(row.trueValue()))
                .toList();
    Map<String, DoubleSummaryStatistics> first = covered(replications.apply(REPLICATIONS));
    // Of a hundred parameters one will miss by chance, so a miss is measured on three times as
    // many.
    Map<String, DoubleSummaryStatistics> covered =
        first.values().stream()
                .allMatch(share -> share.getAverage() >= 0.92 && share.getAverage() <= 0.97)
            ? first
            : covered(replications.apply(3 * REPLICATIONS));
    covered.forEach(
        (name, share) ->
            System.out.printf(
                Locale.ROOT,
                "Coverage of %s, %s, %s: %.3f of %d%n",
                model,
                choices,
                name,
                share.getAverage(),
                share.getCount()));
    assertThat(covered)
        .hasSizeGreaterThan(3)
        .allSatisfy(
            (name, share) -> {
              assertThat(share.getCount()).as(name).isGreaterThan(9 * REPLICATIONS / 10);
              assertThat(share.getAverage()).as(name).isBetween(0.92, 0.97);
            });
  }

  private static Map<String, DoubleSummaryStatistics> covered(List<ParameterRow> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.name() + List.of(row.rowIndex(), row.columnIndex()),
                TreeMap::new,
                Collectors.summarizingDouble(
                    row ->
                        Math.abs(row.value() - row.trueValue()) <= 1.96 * row.standardError()
                            ? 1
                            : 0)));
  }
}
