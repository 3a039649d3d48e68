package org.vecgarch.study.internal.montecarlo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Memory;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.ShockBounds;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.table.Rows.ParameterRow;

/** Brings a fit back from its rows of parameters. */
final class StoredFit {
  private StoredFit() {}

  /**
   * Empty unless the rows give a model with the fit's log-likelihood: a study may have left some
   * out.
   */
  static Optional<Model> restore(
      ModelEntry entry, List<ParameterRow> rows, Panel training, double logLikelihood) {
    ObjectNode file =
        WrittenParameters.file(entry, training.assets())
            .put("units", training.quantity().units(training.isPercent()))
            .put("quantity", training.quantity().noun());
    List<String> ofVariance = entry.options().get(Specification.VARIANCE_REGRESSORS);
    file.set(
        "regressors",
        Json.of(
            training.regressors().names().stream()
                .filter(name -> !ofVariance.contains(name))
                .toList()));
    ObjectNode parameters = file.putObject("parameters");
    rows.stream()
        .collect(Collectors.groupingBy(ParameterRow::name))
        .forEach(
            (name, entries) -> {
              ParameterRow last = entries.get(entries.size() - 1);
              DMatrixRMaj value = new DMatrixRMaj(last.rowIndex(), last.columnIndex());
              entries.forEach(
                  own -> value.set(own.rowIndex() - 1, own.columnIndex() - 1, own.value()));
              parameters.set(name, Json.of(value));
            });
    try {
      // The shocks, and so their second moment, follow from the mean alone.
      file.set("second_moment", Json.of(SampleMoments.of(training.returns())));
      file.set(
          "second_moment",
          Json.of(
              SampleMoments.of(ModelFile.fromJson(Json.compact(file), "a fit").shocks(training))));
      return Optional.of(ModelFile.fromJson(Json.compact(file), "a fit"))
          .filter(model -> Ties.between(model.logLikelihood(training), logLikelihood))
          .map(
              model ->
                  model.withMemory(
                      new Memory(
                          Optional.empty(),
                          ShockBounds.fit(model.on(training).dynamics(), model.shocks(training)))));
    } catch (InputException incomplete) {
      return Optional.empty();
    }
  }
}
