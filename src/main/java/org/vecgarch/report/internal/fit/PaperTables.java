package org.vecgarch.report.internal.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.vecgarch.analysis.Coefficient;
import org.vecgarch.analysis.Estimates;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.internal.Labels;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Table;

/**
 * Estimates as a journal prints them: an asset or a model in each column, Greek letters, and errors
 * in brackets.
 */
final class PaperTables {
  private static final int MOST_COLUMNS = 6;

  /** A matrix with more columns is left to the files. */
  private static final int MOST_ROWS = 40;

  private static final String NOTE =
      "Sandwich standard errors are in brackets. One, two and three stars mean p-values below 10%,"
          + " 5% and 1%. All figures are in sample.";
  private static final List<String> SPELLED =
      List.of("alpha beta gamma delta theta lambda mu nu phi Phi omega eta".split(" "));
  private static final String GREEK = "αβγδθλμνφΦωη";

  /** {@code isOfFit} sets the criteria apart from the estimates. */
  private record Row(String label, IntFunction<String> cell, boolean isOfFit) {}

  private PaperTables() {}

  private static String symbol(String name) {
    return Stream.of(name.split("_"))
        .map(
            word -> {
              String letters = word.replaceFirst("\\d+$", "");
              return SPELLED.contains(letters)
                  ? GREEK.charAt(SPELLED.indexOf(letters))
                      + subscript(word.substring(letters.length()))
                  : word;
            })
        .collect(Collectors.joining(" "));
  }

  private static String subscript(String digits) {
    return StringUtils.replaceChars(digits, "0123456789", "₀₁₂₃₄₅₆₇₈₉");
  }

  /**
   * A row of estimates with three decimals, scaled by a power of ten if they are tiny, and then one
   * of their errors.
   */
  private static Stream<Row> rows(String label, Map<Integer, Coefficient> columns) {
    double largest =
        columns.values().stream().mapToDouble(one -> Math.abs(one.value())).max().orElse(0);
    int power =
        largest > 0
                && largest < 0.05
                && columns.values().stream()
                    .anyMatch(one -> one.name().matches(".*(omega|mu|c|C|delta.*|D_.*|lambda.*)"))
            ? (int) -Math.floor(Math.log10(largest))
            : 0;
    DoubleFunction<String> digits =
        value ->
            Numbers.fixed(value * Math.pow(10, power), largest >= 100 ? 1 : largest >= 10 ? 2 : 3);
    Row values =
        new Row(
            label
                + (power == 0
                    ? ""
                    : " × 10" + StringUtils.replaceChars("" + power, "0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")),
            k ->
                columns.containsKey(k)
                    ? digits.apply(columns.get(k).value())
                        + "*"
                            .repeat(
                                (int)
                                    DoubleStream.of(0.1, 0.05, 0.01)
                                        .filter(level -> columns.get(k).pValue() < level)
                                        .count())
                    : "",
            false);
    Row errors =
        new Row(
            "",
            k ->
                Optional.ofNullable(columns.get(k))
                    .map(Coefficient::standardError)
                    .filter(Double::isFinite)
                    .map(error -> "(" + digits.apply(error) + ")")
                    .orElse(""),
            false);
    return columns.isEmpty()
        ? Stream.empty()
        : columns.keySet().stream().allMatch(k -> errors.cell.apply(k).isEmpty())
            ? Stream.of(values)
            : Stream.of(values, errors);
  }

  private static Stream<Parameter> listed(Model model) {
    return model.parameters().stream()
        .filter(one -> one.value().numCols <= MOST_ROWS && !one.name().equals(Covariates.MEANS));
  }

  private static List<Row> criteria(IntFunction<Optional<Fit>> fits) {
    Map<String, Function<Fit, String>> cells = new LinkedHashMap<>();
    cells.put("Log-likelihood", fit -> Numbers.fixed(fit.logLikelihood(), 1));
    cells.put("AIC", fit -> Numbers.fixed(fit.aic(), 1));
    cells.put("BIC", fit -> Numbers.fixed(fit.bic(), 1));
    cells.put("Parameters", fit -> "" + fit.model().freeParameters());
    cells.put(
        "Observations", fit -> fit.observations() + (fit.converged() ? "" : ", not converged"));
    return cells.entrySet().stream()
        .map(own -> new Row(own.getKey(), k -> fits.apply(k).map(own.getValue()).orElse(""), true))
        .toList();
  }

  private static Table<Row> table(
      String title, List<Row> rows, List<String> headings, int from, int to) {
    Table<Row> table = Table.of(title, rows).note(NOTE).ruledBy(Row::isOfFit).text("", Row::label);
    IntStream.range(from, to).forEach(k -> table.figure(headings.get(k), row -> row.cell.apply(k)));
    return table;
  }

  /**
   * A column has the equation of one asset's mean and variance. What the assets share stands in the
   * first.
   */
  static Page byAsset(Estimates estimates, Fit fit) {
    Model model = estimates.model();
    List<String> assets = model.assets();
    Vech vech = Vech.of(assets.size());
    Labels labels = new Labels(model);
    List<Row> own = new ArrayList<>();
    List<Row> shared = new ArrayList<>();
    listed(model)
        .forEach(
            parameter -> {
              List<Coefficient> all = estimates.of(parameter);
              boolean ofPairs = parameter.value().numRows == vech.length();
              if (parameter.rank() == 0
                  || parameter.name().equals("shift")
                  || (!ofPairs && parameter.value().numRows != assets.size())) {
                all.forEach(one -> rows(label(one), Map.of(0, one)).forEach(shared::add));
                return;
              }
              Groups.of(all, Coefficient::column).entrySet().stream()
                  .sorted(Map.Entry.comparingByKey())
                  .forEach(
                      column ->
                          rows(
                                  symbol(parameter.name())
                                      + (parameter.rank() == 1
                                          ? ""
                                          : " ("
                                              + labels.columns(parameter).get(column.getKey())
                                              + ")"),
                                  column.getValue().stream()
                                      .filter(
                                          one ->
                                              !ofPairs
                                                  || vech.row(one.row()) == vech.column(one.row()))
                                      .collect(
                                          Collectors.toMap(
                                              one -> ofPairs ? vech.row(one.row()) : one.row(),
                                              one -> one)))
                              .forEach(own::add));
            });
    List<Row> whole =
        Stream.of(own, shared, criteria(k -> Optional.of(fit).filter(any -> k == 0)))
            .flatMap(List::stream)
            .toList();
    List<String> series = model.dynamics().seriesNames(assets);
    List<String> headings =
        IntStream.range(0, assets.size())
            .mapToObj(
                i -> series.equals(assets) ? assets.get(i) : assets.get(i) + " or " + series.get(i))
            .toList();
    Page page = Page.of();
    for (int from = 0; from < Pair.leading(assets.size()); from += MOST_COLUMNS) {
      page.add(
          table(
                  "Estimates of " + model.name(),
                  from == 0 ? whole : own,
                  headings,
                  from,
                  Math.min(Pair.leading(assets.size()), from + MOST_COLUMNS))
              .note(
                  "A column is one asset's equation. Its rows name what they multiply. The first"
                      + " column also has what the assets share. estimates.csv has every"
                      + " estimate."));
    }
    return page;
  }

  private static String label(Coefficient one) {
    return symbol(one.name())
        + one.label().substring(one.name().length()).replaceFirst("^\\[(.*)]$", " ($1)");
  }

  /** With some more rows at the foot. A matrix without standard errors is left out. */
  static Table<?> byModel(
      List<String> names,
      List<Estimates> all,
      List<Fit> fits,
      Map<String, IntFunction<String>> footer) {
    Map<String, Map<Integer, Coefficient>> byLabel = new LinkedHashMap<>();
    for (int k = 0; k < all.size(); k++) {
      Estimates estimates = all.get(k);
      for (Parameter parameter : listed(estimates.model()).toList()) {
        for (Coefficient one : estimates.of(parameter)) {
          if ((parameter.rank() < 2 || Double.isFinite(one.standardError()))
              && one.row() < Pair.leading(estimates.model().assets().size())) {
            byLabel.computeIfAbsent(label(one), any -> new HashMap<>()).put(k, one);
          }
        }
      }
    }
    Stream<Row> foot =
        Stream.concat(
            criteria(k -> Optional.of(fits.get(k))).stream(),
            footer.entrySet().stream().map(own -> new Row(own.getKey(), own.getValue(), true)));
    return table(
        "Estimates, in sample",
        Stream.concat(
                byLabel.entrySet().stream().flatMap(own -> rows(own.getKey(), own.getValue())),
                foot)
            .toList(),
        names,
        0,
        names.size());
  }
}
