package org.vecgarch.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Labels;

/** A fit's estimates by name, with whatever standard errors were asked for. */
public record Estimates(Model model, StandardErrors errors) {
  /** A larger parameter is left to the model file. */
  private static final int MOST_ENTRIES = 10_000;

  private static boolean isListed(Parameter parameter) {
    return parameter.value().getNumElements() <= MOST_ENTRIES;
  }

  /** Every entry of every parameter, but for those that are {@link #leftOut}. */
  public List<Coefficient> coefficients() {
    return model.parameters().stream()
        .filter(Estimates::isListed)
        .flatMap(parameter -> of(parameter).stream())
        .toList();
  }

  /** The names of the parameters that are too large for {@link #coefficients}. */
  public List<String> leftOut() {
    return model.parameters().stream()
        .filter(parameter -> !isListed(parameter))
        .map(Parameter::name)
        .toList();
  }

  /** One parameter's entries. */
  public List<Coefficient> of(Parameter parameter) {
    Labels labels = new Labels(model);
    Function<Parameter.Entry, String> label = labels.of(parameter);
    return parameter.entries().stream()
        .filter(labels::isListed)
        .map(
            entry -> {
              Optional<StandardErrors.Entry> error = errors.of(entry);
              return new Coefficient(
                  label.apply(entry),
                  entry.name(),
                  entry.row(),
                  entry.column(),
                  entry.value(),
                  error.map(StandardErrors.Entry::sandwich).orElse(Double.NaN),
                  error.map(StandardErrors.Entry::hessian).orElse(Double.NaN),
                  error.filter(StandardErrors.Entry::hasTest).isPresent());
            })
        .toList();
  }

  /** The coefficients that have a standard error. */
  public List<Coefficient> withErrors() {
    return coefficients().stream()
        .filter(coefficient -> Double.isFinite(coefficient.standardError()))
        .toList();
  }

  /** The sandwich covariance of {@link #withErrors}. */
  public DMatrixRMaj covariance() {
    return errors.covariance(
        withErrors().stream()
            .map(
                one ->
                    errors
                        .of(new Parameter.Entry(one.name(), one.row(), one.column(), one.value()))
                        .orElseThrow())
            .toList());
  }
}
