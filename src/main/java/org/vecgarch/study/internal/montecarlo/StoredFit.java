package org.vecgarch.study.internal.montecarlo;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.Ties;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Memory;
import org.vecgarch.model.internal.SampleMoments;
import org.vecgarch.model.internal.ShockBounds;
import org.vecgarch.model.internal.mean.MeanFit;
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
    List<String> regressors = MeanFit.regressors(training, entry.options());
    List<Parameter> parameters =
        Groups.of(rows, ParameterRow::name).values().stream().map(StoredFit::parameter).toList();
    Function<DMatrixRMaj, Model> given =
        shocks -> {
          SavedParameters saved =
              new SavedParameters(
                  parameters, SampleMoments.of(shocks), entry.options().specification());
          return Models.of(
              entry.model(),
              Model.Basis.of(training, List.of(), saved.secondMoment()),
              saved,
              regressors);
        };
    try {
      // The shocks, and so their second moment, follow from the mean alone.
      DMatrixRMaj shocks = given.apply(training.returns()).shocks(training);
      return Optional.of(given.apply(shocks))
          .filter(model -> Ties.between(model.logLikelihood(training), logLikelihood))
          .map(
              model ->
                  model.withMemory(
                      new Memory(
                          Optional.empty(),
                          ShockBounds.fit(model.on(training).dynamics(), shocks))));
    } catch (InputException | IllegalArgumentException | ArithmeticException incomplete) {
      return Optional.empty();
    }
  }

  private static Parameter parameter(List<ParameterRow> entries) {
    ParameterRow last = entries.get(entries.size() - 1);
    DMatrixRMaj value = new DMatrixRMaj(last.rowIndex(), last.columnIndex());
    entries.forEach(own -> value.set(own.rowIndex() - 1, own.columnIndex() - 1, own.value()));
    return Parameter.of(last.name(), value);
  }
}
