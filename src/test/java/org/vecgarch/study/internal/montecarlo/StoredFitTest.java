package org.vecgarch.study.internal.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.Panel;
import org.vecgarch.model.Fit;
import org.vecgarch.study.internal.MemoryRun;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.task.StudyInputs;
import org.vecgarch.support.Checks;

class StoredFitTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ewma",
        "ogarch",
        "vec",
        "blend",
        "multiscale",
        "asymmetric-diagonal-bekk, distribution = t",
        "dcc, mean = var, margins = gjr",
        "ccc, mean = ar, margin-distribution = skew-t, copula = t"
      })
  void theRowsGiveTheFitUnlessSomeAreMissing(String model) {
    StudyInputs inputs =
        MemoryRun.read(
            "standard-errors = false, data { path = conf/simulated-prices.csv, first = 2 }, models"
                + " = [{ model = "
                + model
                + " }]");
    ModelEntry entry = inputs.settings().entries().get(0);
    Panel training = inputs.panel().rows(0, 300);
    Fitting fitting = new Fitting(inputs, inputs.settings(), List.of(training.assets()));
    Key key = Key.of(2, entry.name());
    Fit fit = fitting.fit(key, training, row -> {}).orElseThrow();
    List<ParameterRow> rows = new ArrayList<>();
    fitting.parameters(key, fit, training, Optional.empty(), row -> rows.add((ParameterRow) row));

    Checks.assertClose(
        StoredFit.restore(entry, rows, training, fit.logLikelihood())
            .orElseThrow()
            .filter(inputs.panel())
            .vechRows()
            .data,
        fit.model().filter(inputs.panel()).vechRows().data,
        1e-12);
    assertThat(
            StoredFit.restore(entry, rows.subList(1, rows.size()), training, fit.logLikelihood()))
        .isEmpty();
  }
}
