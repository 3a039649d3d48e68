package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vecgarch.data.internal.Names;
import org.vecgarch.study.internal.config.StudyKind;
import org.vecgarch.support.Outcome;

/** Small studies with other data and fewer tables, on a local Spark in this JVM. */
class StudyOptionsIT {
  @TempDir private Path root;

  @ParameterizedTest
  @EnumSource(StudyKind.class)
  void everyOptionalTableCanBeLeftOut(StudyKind kind) {
    Path out = root.resolve("bare-" + kind);
    Outcome.of(
            "run",
            "conf/backtest.conf",
            "--out",
            out.toString(),
            "--set",
            "study=" + Names.of(kind),
            "--set",
            "data.first=2",
            "--set",
            "models=ewma,ccc",
            "--set",
            "portfolios=5",
            "--set",
            "monte-carlo={truth=ccc, replications=2}",
            "--set",
            "omit=" + String.join(",", kind.optionalTables()))
        .succeeded();
    assertThat(out.toFile().list())
        .contains("report.html")
        .doesNotContainAnyElementsOf(kind.optionalTables());
  }

  @ParameterizedTest
  @CsvSource({
    "backtest, intraday.csv, period",
    "backtest, dates-stata-month.csv, month",
    "comparison, dates-quarter.csv, quarter",
    "monte-carlo, week-label.csv, week"
  })
  void otherFrequenciesAreNotCalledDays(String study, String file, String period)
      throws IOException {
    Path out = root.resolve(study + file);
    Outcome outcome =
        Outcome.of(
                "run",
                "conf/backtest.conf",
                "--out",
                out.toString(),
                "--data",
                "src/test/resources/inputs/" + file,
                "--set",
                "study=" + study,
                "--set",
                "models=ewma,ccc",
                "--set",
                "portfolios=5",
                "--set",
                "backtest={window=40, refit=20}",
                "--set",
                "monte-carlo={truth=ccc, replications=3}")
            .succeeded();
    String page = Files.readString(out.resolve("report.html"));
    String shown =
        page.substring(
            page.indexOf("<body>"),
            page.indexOf("</script>", page.indexOf("<script type=\"application/json\"")));
    assertThat(outcome.out() + outcome.err() + shown)
        .contains(" a " + period)
        .doesNotContainPattern("(?i)\\b(days?|daily)\\b");
    if (period.equals("period")) {
      assertThat(
              Outcome.of(
                      "sql",
                      out.toString(),
                      "select origin_time, date, time from forecasts limit 1",
                      "--format",
                      "csv")
                  .succeeded()
                  .out())
          .endsWith("\n2031-03-04T16:00,2031-03-04,2031-03-04T17:00\n");
      assertThat(shown)
          .contains(
              "date and time", "" + (double) Instant.parse("2031-03-04T17:00:00Z").toEpochMilli());
    }
  }

  @ParameterizedTest
  @EnumSource(StudyKind.class)
  void entriesAndRegressorsReachTheReportAndOtherRegressorsDoNotContinue(StudyKind kind)
      throws IOException {
    Path out = root.resolve("entries");
    Path regressors = root.resolve("x.csv");
    IntFunction<String> file =
        month ->
            LocalDate.of(1990, 1, 1)
                .datesUntil(LocalDate.of(2030, 1, 1))
                .map(date -> date + "," + (date.getMonthValue() == month ? 1 : 0))
                .collect(Collectors.joining("\n", "date,month\n", "\n"));
    String[] command = {
      "run",
      "conf/backtest.conf",
      "--out",
      out.toString(),
      "--regressors",
      regressors.toString(),
      "--set",
      "study=" + Names.of(kind),
      "--set",
      "data.first=2",
      "--set",
      "portfolios=5",
      "--set",
      "models=[dcc, {name = \"<gjr>\", model = dcc, margins = gjr, mean = ar, joint = true}]",
      "--set",
      "monte-carlo={truth=\"<gjr>\", replications=2}",
      "--set",
      "bootstrap.replications=19"
    };
    Files.writeString(regressors, file.apply(1));
    Outcome.of(command).succeeded();
    String report = Files.readString(out.resolve("report.html"));
    assertThat(report).contains("&lt;gjr&gt;").doesNotContain("<gjr>", "&lt;gjr&gt; &dagger;");
    assertThat(report.contains("dcc &dagger;")).isEqualTo(kind == StudyKind.COMPARISON);
    Files.writeString(regressors, file.apply(2));
    assertThat(Outcome.of(command).err()).contains("the regressors are others");
  }
}
