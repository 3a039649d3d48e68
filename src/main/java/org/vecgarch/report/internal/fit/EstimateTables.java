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
record EstimateTables(Estimates estimates) {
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

  Table<Coefficient> list() {
    return list(this::isListed);
  }

  /** With the small matrices' entries too. */
  Table<Coefficient> wholeList() {
    return list(
        parameter -> isListed(parameter) || parameter.value().getNumElements() <= MOST_ENTRIES);
  }

  private Table<Coefficient> list(Predicate<Parameter> wanted) {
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
    return of(coefficients(wanted), !estimates.errors().entries().isEmpty())
        .note(String.join("\n", notes));
  }

  static Table<Coefficient> of(List<Coefficient> rows, boolean withErrors) {
    Table<Coefficient> table =
        Table.of("Estimates", rows)
            .text("parameter", Coefficient::label)
            .key("label")
            .field("name", Coefficient::name)
            .field("row_index", one -> one.row() + 1)
            .field("column_index", one -> one.column() + 1)
            .number("estimate", Numbers.significant(6), Coefficient::value)
            .named("estimate");
    return !withErrors
        ? table
        : table
            .number("sandwich s.e.", Numbers.USUAL, Coefficient::standardError)
            .named("standard_error")
            .number("Hessian s.e.", Numbers.USUAL, Coefficient::hessianStandardError)
            .named("hessian_standard_error")
            .number("t-statistic", Numbers.fixed(2), Coefficient::tStatistic)
            .named("t_statistic")
            .number("p-value", Numbers::pValue, Coefficient::pValue)
            .named("p_value");
  }

  List<Table<Integer>> matrices() {
    Labels labels = new Labels(estimates.model());
    return estimates.model().parameters().stream()
        .filter(
            parameter -> !isListed(parameter) && parameter.value().getNumElements() <= MOST_ENTRIES)
        .map(
            parameter ->
                Table.of(parameter.name(), parameter.value().numRows)
                    .text("", labels.rows(parameter)::get)
                    .numbers(labels.columns(parameter), Numbers.USUAL, parameter.value()::get))
        .toList();
  }
}
