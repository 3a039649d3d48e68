package org.vecgarch.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Browser;

class DesignReportTest {
  @TempDir private Path folder;

  private static Page report(String study) {
    StudyInputs inputs = MemoryRun.read(study);
    return Report.of(Manifest.of(inputs, Studies.of(inputs)), MemoryRun.of(inputs));
  }

  @Test
  void aGridHasPanelsPowerCurvesAndWholeTablesInLatex() throws IOException {
    Page report =
        report(
            "study = monte-carlo, models = [ewma, ccc], monte-carlo { observations = 80,"
                + " replications = 3, fresh-days = 20, tests = true, truth = [{ name = \"<b>&_1%\","
                + " "
                + DesignsTest.DCC
                + ", sweep.a = [0, 0.04, 0.08] }, { "
                + DesignsTest.DCC
                + ", sweep.a = [0, 0.08] }] }");
    assertThat(Format.TEXT.of(report))
        .startsWith("Out of sample, of 5 designs,")
        .containsPattern("The first 60 of \\d+ rows");
    assertThat(Format.LATEX.of(report))
        .contains("\\textless{}b\\textgreater{}\\&\\_1\\% & 0.04 & ", "\\% \\pm ", "{longtable}")
        .doesNotContain("The first 60");
    assertThat(
            Browser.render(
                Files.writeString(folder.resolve("report.html"), Format.HTML.of(report)), folder))
        .contains(
            "<h3>truth = &lt;b&gt;&amp;_1%</h3>",
            "<h3>truth = dcc</h3>", "Power curves at the 5.0% level", ">share rejected</text>")
        .doesNotContain("<b>");
  }

  @Test
  void basketsAreRankedOverAllPanels() {
    assertThat(
            Format.TEXT.of(
                report(
                    "study = backtest, models = [garch, ccc], portfolios = 0, data.path ="
                        + " conf/simulated-prices.csv, backtest { window = 1000, refit = 200,"
                        + " baskets.size = 4 }")))
        .contains(
            "Out of sample, on 4 panel(s) from 2 basket(s) of 4 assets, ccc wins",
            "0 of 4",
            "SIM2, SIM4, SIM6, SIM8");
  }
}
