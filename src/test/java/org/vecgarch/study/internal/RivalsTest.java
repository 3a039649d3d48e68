package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.study.internal.table.BacktestRows.CoverageRow;
import org.vecgarch.study.internal.table.BacktestRows.HorizonScoreRow;
import org.vecgarch.study.internal.table.BacktestRows.RiskTestRow;
import org.vecgarch.study.internal.table.Rows.CovarianceRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.support.Samples;

/** Our own forecasts, saved as other software would save them, come back as a rival. */
class RivalsTest {
  private static final String STUDY =
      "study = backtest, models = ewma, portfolios = 0, data { path = conf/simulated-prices.csv,"
          + " first = 2 }, backtest { window = 1100, refit = 100, resamples = 100 }";

  private static List<CovarianceRow> own;

  @TempDir private Path folder;

  @BeforeAll
  static void forecast() {
    own = MemoryRun.of(MemoryRun.read(STUDY)).list(CovarianceRow.class);
  }

  private static String longLayout(List<CovarianceRow> rows, double scale) {
    return rows.stream()
        .map(
            row ->
                "%s,%s,%s,%s"
                    .formatted(row.day().date(), row.assetI(), row.assetJ(), scale * row.value()))
        .collect(Collectors.joining("\n", "date,a,b,value\n", "\n"));
  }

  /** {@code row} is given the date and the three entries. */
  private static String byDay(String headings, String row) {
    return Stream.iterate(0, k -> k < own.size(), k -> k + 3)
        .map(
            k ->
                row.formatted(
                    own.get(k).day().date(),
                    own.get(k).value(),
                    own.get(k + 1).value(),
                    own.get(k + 2).value()))
        .collect(Collectors.joining("\n", headings + "\n", "\n"));
  }

  private String rival(String text, String more) throws IOException {
    return "backtest.rivals={ name = theirs, file = \""
        + Files.writeString(folder.resolve("r.csv"), text)
        + "\""
        + more
        + " }";
  }

  private static void assertTied(MemoryRun run) {
    List<ScoreRow> scores = run.list(ScoreRow.class);
    assertThat(scores).extracting(row -> row.key().model()).containsExactly("ewma", "theirs");
    assertThat(scores.get(1).criteria())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-10 * Math.abs(b), Double.class)
        .isEqualTo(scores.get(0).criteria());
  }

  @ParameterizedTest
  @ValueSource(strings = {"long", "percent", "pandas", "pairs", "commas"})
  void everyLayoutScoresAsTheModelDoes(String layout) throws IOException {
    String entry =
        switch (layout) {
          case "long" -> rival(longLayout(own, 1), "");
          case "percent" -> rival(longLayout(own, 1e4), ", units = percent");
          case "pandas" ->
              rival(
                  byDay(
                      "Date,,OTHER,SIM2,SIM1",
                      "%1$s,SIM2,1,%4$s,%3$s\n%1$s,OTHER,1,1,1\n%1$s,SIM1,1,%3$s,%2$s"),
                  "");
          case "pairs" ->
              rival(byDay("\"\",when,SIM1.SIM1,SIM2.SIM1,SIM2.SIM2", "7,%s,%s,%s,%s"), "");
          default -> rival(longLayout(own, 1).replace(',', ';').replace('.', ','), "");
        };
    assertTied(MemoryRun.of(MemoryRun.read(STUDY, entry)));
  }

  @Test
  void aRivalNeedsNoForecastOfAnAssetThatHasLeft() throws IOException {
    String study =
        STUDY
            + ", data { gaps = keep, first = 4, path = \""
            + Samples.book(folder, 4, 400)
            + "\" }, backtest.window = 250";
    String entry =
        rival(longLayout(MemoryRun.of(MemoryRun.read(study)).list(CovarianceRow.class), 1), "");
    assertTied(MemoryRun.of(MemoryRun.read(study, entry)));
  }

  @Test
  void aRivalLeavesTheModelsTheirOtherHorizonsAndTails() throws IOException {
    String[] more = {
      rival(longLayout(own, 1), ""),
      "backtest.horizons=5",
      "backtest.paths=200",
      "backtest.risk=historical,model"
    };
    MemoryRun run = MemoryRun.of(MemoryRun.read(STUDY, more));
    assertThat(run.list(RiskTestRow.class)).hasSize(5).allMatch(row -> row.periods() > 30);
    assertThat(run.list(CoverageRow.class)).extracting(CoverageRow::model).containsExactly("ewma");
    assertThat(run.list(HorizonScoreRow.class))
        .extracting(HorizonScoreRow::model)
        .containsExactly("ewma", "theirs", "ewma");
    assertThat(MemoryRun.report(MemoryRun.read(STUDY, more)))
        .contains("The forecasts of theirs come from elsewhere")
        .doesNotContain("NaN%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(?m)^DAY,.*\\n||has no forecast for DAY",
        "(?m)^DAY,SIM2,SIM1.*\\n||no covariance of SIM1 and SIM2 for DAY",
        "(?m)^(DAY,SIM2,SIM1).*|$1,0.5|the matrix for DAY is not positive definite",
        "(?m)^(DAY,SIM2,SIM1).*|$1,high|line 6: 'high' is not a number",
        "\\z|DAY,SIM1,SIM2,1e-9|give one symmetric matrix",
        "SIM|X|no covariances of the data's assets (SIM1, SIM2)",
        "E-[45]||in other units",
        "DAY|soon|line 5: 'soon' is not a valid date"
      })
  void aBadFileIsRefusedBeforeAnythingRuns(String pattern, String replacement, String message)
      throws IOException {
    UnaryOperator<String> dated =
        text -> text == null ? "" : text.replace("DAY", own.get(3).day().date().toString());
    String entry =
        rival(longLayout(own, 1).replaceAll(dated.apply(pattern), dated.apply(replacement)), "");
    assertThatThrownBy(() -> Studies.of(MemoryRun.read(STUDY, entry)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("r.csv")
        .hasMessageContaining(dated.apply(message));
  }

  @Test
  void aForecastUnderTheDateOfItsOriginIsRefused() throws IOException {
    List<CovarianceRow> early =
        Stream.iterate(3, k -> k < own.size(), k -> k + 1)
            .map(
                k ->
                    new CovarianceRow(
                        own.get(k).key(),
                        own.get(k - 3).day(),
                        own.get(k).assetI(),
                        own.get(k).assetJ(),
                        own.get(k).value()))
            .toList();
    String entry = rival(longLayout(early, 1), "");
    assertThatThrownBy(() -> MemoryRun.read(STUDY, entry))
        .hasMessageContaining("have seen it and are no forecasts");
  }

  @Test
  void aRivalThatReachesBackGetsHistoricalTails() throws IOException {
    String entry =
        rival(
            longLayout(
                MemoryRun.of(MemoryRun.read(STUDY, "backtest.window=700"))
                    .list(CovarianceRow.class),
                1),
            "");
    assertThat(MemoryRun.of(MemoryRun.read(STUDY, entry)).list(CoverageRow.class))
        .extracting(CoverageRow::model)
        .containsExactly("ewma", "theirs");
  }

  @Test
  void theVerdictTellsOfTheOtherTailsAndOfCosts() throws IOException {
    // After the window the first asset only rises, so no limit is ever breached.
    DMatrixRMaj noise = Samples.gaussian(900, 2, new Random(1));
    Path file =
        Files.writeString(
            folder.resolve("rising.csv"),
            IntStream.range(0, 900)
                .mapToObj(
                    t ->
                        (0.01 * noise.get(t, 0) + (t < 400 ? 0 : 0.05))
                            + ","
                            + 0.01 * noise.get(t, 1))
                .collect(Collectors.joining("\n")));
    assertThat(
            MemoryRun.report(
                "study=backtest",
                "data.path=" + file,
                "data.kind=returns",
                "data.units=fraction",
                "models=ewma,ccc",
                "backtest.window=400",
                "backtest.refit=500",
                "backtest.cost=0.001"))
        .contains("With the models' own tails", "basis points")
        .doesNotContain("Try backtest.risk");
  }
}
