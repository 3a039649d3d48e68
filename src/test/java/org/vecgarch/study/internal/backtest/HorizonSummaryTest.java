package org.vecgarch.study.internal.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.model.Model;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.DailyRows;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Samples;

class HorizonSummaryTest {
  private static final Settings SETTINGS =
      Settings.of(
          Stream.of(
                  "study=backtest",
                  "models=vec",
                  "backtest.window=30",
                  "backtest.horizons=200",
                  "backtest.paths=200",
                  "backtest.risk=model")
              .reduce(ConfigFiles.defaults(), ConfigFiles::override, (first, second) -> second));

  @Test
  void aPeriodWhosePathsExplodeIsNamedInTheNotes() {
    Model model =
        Samples.model(
            "vec",
            "'c': [1, 0, 1], 'A': [[0, 0, 0], [0, 0, 0], [0, 0, 0]], 'B': [[50, 0, 0], [0, 50, 0],"
                + " [0, 0, 50]]");
    Panel data = Panel.of(model.assets(), List.of(), Samples.gaussian(300, 2, new Random(1)), true);
    List<Record> rows = new ArrayList<>();
    Window window = new Window(data.assets(), "vec", 0, 30, 31);
    Fitting fitting =
        new Fitting(
            new StudyInputs("", List.of(data), List.of(), Regressors.NONE),
            SETTINGS,
            List.of(data.assets()));
    new WindowRun(SETTINGS, fitting, new DailyRows(SETTINGS, 2), window, rows::add)
        .write(data, Optional.empty(), Optional.of(new WindowRun.Given(any -> model, 30)));
    HorizonSummary summary =
        new HorizonSummary(
            SETTINGS,
            2,
            List.of("vec"),
            new TableReader() {
              @Override
              public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
                rows.stream().filter(type::isInstance).map(type::cast).forEach(action);
              }
            });
    List<Record> out = new ArrayList<>();
    summary.writeScores(out::add);
    summary.writeRiskTests(out::add);
    assertThat(out)
        .map(Record::toString)
        .filteredOn(row -> row.contains("horizon=200"))
        .hasSizeGreaterThan(1)
        .allMatch(
            row ->
                row.contains("periods=0")
                    && row.contains(
                        "1 period(s) are left out, in which the covariances of vec exploded"))
        .noneMatch(row -> row.contains("paths are too few"));
  }
}
