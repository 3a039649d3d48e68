package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Source;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.manifest.Continuation;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.BacktestRows;
import org.vecgarch.study.internal.table.BootstrapRows;
import org.vecgarch.study.internal.table.Rows;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Bars;

class MeasuredStudiesTest {
  private static final String MODELS =
      "models=[{name=ranged, model=multiscale, measure=range}, {name=range-dcc, model=dcc,"
          + " measure=range}, dcc]";

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() throws IOException {
    file = Bars.file(folder, 2, 400);
  }

  @Test
  void noForecastOfABacktestSeesALaterRange() {
    Panel panel = Bars.read(file);
    Function<Panel, List<BacktestRows.RiskRow>> risks =
        data ->
            MemoryRun.of(
                    data,
                    "study=backtest",
                    MODELS,
                    "backtest.window=250",
                    "backtest.refit=100",
                    "backtest.horizons=5",
                    "backtest.paths=200",
                    "portfolios=0")
                .list(BacktestRows.RiskRow.class);
    List<BacktestRows.RiskRow> before = risks.apply(panel);
    List<BacktestRows.RiskRow> after = risks.apply(Bars.wilderFrom(panel, 300));
    assertThat(before).anyMatch(row -> row.measure().horizon() == 5 && row.day().day() == 301);
    for (int k = 0; k < before.size(); k++) {
      BacktestRows.RiskRow row = before.get(k);
      if (row.day().day() <= 301 || row.key().model().equals("dcc")) {
        assertThat(after.get(k)).isEqualTo(row);
      } else if (row.day().day() == 302) {
        assertThat(after.get(k).valueAtRisk()).isGreaterThan(row.valueAtRisk());
      }
    }
  }

  @Test
  void aFileOfVariancesLiesBesideItsStudy() {
    Settings settings =
        Settings.of(
            ConfigFiles.parse(
                "studies/s.conf",
                "measure = rv.csv, models = [dcc, ewma, {model = multiscale, measure ="
                    + " ../other.csv}, {model = ccc, measure = range}]",
                path -> Source.of(Path.of(path))));
    assertThat(settings.entries())
        .extracting(ModelEntry::measure)
        .containsExactly("studies/rv.csv", "none", "studies/../other.csv", "range");
  }

  private StudyInputs backtest(String models) {
    return MemoryRun.read("study = backtest, backtest.window = 250", "data.path=" + file, models);
  }

  private static Manifest finished(StudyInputs inputs) {
    return Manifest.of(inputs, Studies.of(inputs)).finished();
  }

  @Test
  void theReportSaysWhichModelsHadAMeasure() {
    assertThat(MemoryRun.report(backtest(MODELS)))
        .contains("'range' is used by ranged, range-dcc.");
  }

  @Test
  void aStudyMayGainAMeasureButNotChangeOne() throws IOException {
    assertThat(new Continuation(finished(backtest("models=dcc")), backtest(MODELS)).obstacles())
        .isEmpty();
    Manifest stored = finished(backtest(MODELS));
    assertThat(new Continuation(stored, backtest(MODELS)).obstacles()).isEmpty();
    Files.writeString(
        file, Files.readString(file).replaceFirst("(2010-03-01,S1,[^,]*),[^,]*", "$1,"));
    assertThat(new Continuation(stored, backtest(MODELS)).obstacles())
        .containsExactly("the measure 'range' has other values");
  }

  @Test
  void simulatedSamplesCarryTheMeasureOfTheirTruth() {
    String design =
        "study = monte-carlo, dimensions = 2, portfolios = 0, monte-carlo { observations = 300,"
            + " replications = 2, truth = { model = ccc, measure = range, correlation = 0.5 } }";
    assertThat(
            MemoryRun.of(MemoryRun.read(design, "data.path=" + file, MODELS))
                .list(Rows.ScoreRow.class))
        .hasSize(12)
        .allMatch(row -> Double.isFinite(row.criteria().logLikelihood()));
    assertThatThrownBy(
            () ->
                Studies.of(
                    MemoryRun.read(design, "data.path=" + file, MODELS, "monte-carlo.truth=ccc")))
        .hasMessageContaining("draws none");
    assertThat(
            MemoryRun.of(
                    Bars.read(file),
                    "study=bootstrap",
                    "models=dcc",
                    "measure=range",
                    "bootstrap.against=ccc",
                    "bootstrap.replications=3")
                .list(BootstrapRows.DrawRow.class))
        .hasSize(3)
        .allMatch(row -> Double.isFinite(row.persistence()) && Double.isFinite(row.statistic()));
  }
}
