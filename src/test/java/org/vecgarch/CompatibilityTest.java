package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.Rows;

/** Files in a released format open in every later release. The fixtures must never be rewritten. */
class CompatibilityTest {

  private static final String FIXTURES = "src/test/resources/";
  private static final String VERSION_1 = FIXTURES + "format-1";

  @Test
  void aVersion1FolderAndItsModelsOpen() {
    ResultFolder folder = ResultFolder.at(VERSION_1);
    assertThat(folder.progress(folder.manifest())).allMatch(stage -> stage.done() == stage.tasks());
    assertThat(Format.HTML.of(Report.of(folder.manifest(), folder.completeTables())))
        .contains("In sample, on 2 assets");
    List<Rows.ReturnRow> returns = folder.tables().list(Rows.ReturnRow.class);
    Panel panel =
        Panel.of(
            List.of("SIM1", "SIM2"),
            List.of(),
            DMatrixRMaj.wrap(
                returns.size() / 2,
                2,
                returns.stream().mapToDouble(Rows.ReturnRow::value).toArray()),
            false);
    List<Rows.ScoreRow> scores = folder.tables().list(Rows.ScoreRow.class);
    List<Rows.ModelRow> models = folder.tables().list(Rows.ModelRow.class);
    assertThat(models).hasSize(14);
    for (int k = 0; k < models.size(); k++) {
      assertThat(ModelFile.fromJson(models.get(k).json(), "the fixture").logLikelihood(panel))
          .isCloseTo(scores.get(k).criteria().logLikelihood(), within(1e-8));
    }
  }

  /** The figures are those that each file's own release printed. */
  @ParameterizedTest
  @CsvSource({
    "1-dcc, 2459.578387297704, 0.00011564865900009478",
    "1-vec, 2460.832160126371, 0.00010467124323699848",
    "2-egarch, 2461.768738631841, 0.0001237871930967786",
    "2-gjr, 2458.4878044165775, 0.00011384072368172598",
    "2-multiscale, 2441.209796159734, 0.00021293058431339016",
    "2-bekk-by-0.3.0, 2461.9281811728156, 0.0001232513560416133",
    "3-copula, 2461.541726031875, 0.00011357322436900846"
  })
  void aModelFileGivesItsReleasesNumbersAlsoWhenSavedAgain(
      String name, double logLikelihood, double covariance) {
    Path prices = Path.of("conf", "simulated-prices.csv");
    Panel fitted =
        PanelReader.read(prices, ReadOptions.standard().with("to", "2006-12-29")).panel();
    Model stored = ModelFile.read(Path.of(FIXTURES, "models", name + ".json"));
    for (Model model : List.of(stored, ModelFile.fromJson(ModelFile.toJson(stored), name))) {
      assertThat(model.logLikelihood(fitted)).isCloseTo(logLikelihood, within(1e-7));
      assertThat(
              model
                  .forecast(PanelReader.read(prices, ReadOptions.standard()).panel(), 1)
                  .covariance(1)
                  .get(0, 1))
          .isCloseTo(covariance, within(1e-13));
    }
  }
}
