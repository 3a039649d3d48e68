package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.vecgarch.analysis.Coefficient;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.internal.Labels;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;

/**
 * A fit's estimates for people: a list of the numbers, vectors and whatever has standard errors,
 * then the other matrices.
 */
public record EstimateTables(Estimates estimates) {
  /** A larger matrix is left to the files: nobody reads a thousand numbers. */
  private static final int MOST_ENTRIES = 100;

  private boolean hasErrors(Parameter parameter) {
    return estimates.errors().entries().stream()
        .anyMatch(entry -> entry.name().equals(parameter.name()));
  }

  private boolean isListed(Parameter parameter) {
    return parameter.rank() < 2 || hasErrors(parameter);
  }

  /** With many assets, only the first ones' entries. */
  private List<Coefficient> coefficients(Predicate<Parameter> wanted) {
    int assets = estimates.model().assets().size();
    return estimates.model().parameters().stream()
        .filter(wanted)
        .flatMap(parameter -> estimates.of(parameter).stream())
        .filter(one -> Pair.leading(assets) == assets || one.row() < Pair.leading(assets))
        .toList();
  }

  Table list() {
    return list(this::isListed);
  }

  /** With the small matrices' entries too. */
  public Table wholeList() {
    return list(
        parameter -> isListed(parameter) || parameter.value().getNumElements() <= MOST_ENTRIES);
  }

  private Table list(Predicate<Parameter> wanted) {
    int columns = estimates.errors().entries().isEmpty() ? 2 : 6;
    int assets = estimates.model().assets().size();
    List<String> notes = new ArrayList<>(estimates.errors().notes().stream().limit(10).toList());
    if (estimates.errors().notes().size() > notes.size()) {
      notes.add(
          "The JSON has " + (estimates.errors().notes().size() - notes.size()) + " more notes.");
    }
    if (Pair.leading(assets) < assets) {
      notes.add(
          "Those of the first %s of %s assets; the JSON has them all."
              .formatted(Pair.leading(assets), assets));
    }
    estimates.model().parameters().stream()
        .filter(
            parameter -> !isListed(parameter) && parameter.value().getNumElements() > MOST_ENTRIES)
        .forEach(
            parameter ->
                notes.add(
                    "%s is %s × %s: the JSON and the model file give its entries."
                        .formatted(
                            parameter.name(),
                            parameter.value().numRows,
                            parameter.value().numCols)));
    return new Table(
        "Estimates",
        String.join("\n", notes),
        List.of("parameter", "estimate", "sandwich s.e.", "Hessian s.e.", "t-statistic", "p-value")
            .subList(0, columns),
        1,
        coefficients(wanted).stream()
            .map(
                one ->
                    Table.row(
                            one.label(),
                            Numbers.significant(one.value(), 6),
                            Numbers.significant(one.standardError(), 4),
                            Numbers.significant(one.hessianStandardError(), 4),
                            Numbers.fixed(one.tStatistic(), 2),
                            Numbers.pValue(one.pValue()))
                        .subList(0, columns))
            .toList());
  }

  List<Table> matrices() {
    Labels labels = new Labels(estimates.model());
    return estimates.model().parameters().stream()
        .filter(
            parameter -> !isListed(parameter) && parameter.value().getNumElements() <= MOST_ENTRIES)
        .map(
            parameter ->
                Table.matrix(
                    parameter.name(),
                    labels.rows(parameter),
                    labels.columns(parameter),
                    parameter.value()))
        .toList();
  }
}
