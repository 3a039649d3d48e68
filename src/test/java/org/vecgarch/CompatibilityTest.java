package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.Panel;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.table.Rows;

/** Files in a released format open in every later release. The fixtures must never be rewritten. */
class CompatibilityTest {
  private static final String VERSION_1 = "src/test/resources/format-1";

  @Test
  void aVersion1FolderAndItsModelsOpen() {
    ResultFolder folder = ResultFolder.at(VERSION_1);
    assertThat(folder.progress(folder.manifest())).allMatch(stage -> stage.done() == stage.tasks());
    assertThat(Report.of(folder.manifest(), folder.completeTables()).toHtml())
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
}
