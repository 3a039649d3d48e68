package org.vecgarch.model.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vecgarch.linalg.Vech;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;

/** The names of the rows and columns of a model's parameters. */
public record Labels(Model model) {
  private List<String> assets() {
    return model.assets();
  }

  private List<String> pairs() {
    Vech vech = Vech.of(assets().size());
    return IntStream.range(0, vech.length())
        .mapToObj(k -> assets().get(vech.column(k)) + ":" + assets().get(vech.row(k)))
        .toList();
  }

  /** The assets or their pairs if there are so many, and else numbers. */
  private List<String> names(int count) {
    if (count == assets().size()) {
      return assets();
    }
    return count == Vech.length(assets().size())
        ? pairs()
        : IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  public List<String> rows(Parameter parameter) {
    if (parameter.rank() == 0) {
      return List.of();
    }
    if (parameter.name().matches("shift|regressor_means")) {
      return model
          .varianceRegressors()
          .subList(
              model.varianceRegressors().size() - parameter.value().numRows,
              model.varianceRegressors().size());
    }
    if (parameter.value().numRows != assets().size()) {
      return names(parameter.value().numRows);
    }
    return parameter.rank() == 1 && !parameter.name().equals("mu")
        ? model.dynamics().seriesNames(assets())
        : assets();
  }

  public List<String> columns(Parameter parameter) {
    MeanTerms terms = model.meanTerms();
    IntStream columns = IntStream.range(0, parameter.value().numCols);
    return switch (parameter.name()) {
      case MeanTerms.OWN_LAGS -> columns.mapToObj(k -> "lag " + terms.lag(k)).toList();
      case MeanTerms.ALL_LAGS ->
          columns.mapToObj(k -> assets().get(terms.source(0, k)) + " lag " + terms.lag(k)).toList();
      case MeanTerms.LOADINGS -> terms.regressors();
      case MeanTerms.SHOCK_LAGS -> columns.mapToObj(k -> "lag " + (k + 1)).toList();
      case "mixing" -> model.dynamics().seriesNames(assets());
      default -> parameter.rank() == 2 ? names(parameter.value().numCols) : List.of();
    };
  }

  /** Names one parameter's entries, such as A[AA,AAPL]. */
  public Function<Parameter.Entry, String> of(Parameter parameter) {
    List<String> rows = rows(parameter);
    List<String> columns = columns(parameter);
    return entry ->
        rows.isEmpty()
            ? entry.name()
            : entry.name()
                + "["
                + rows.get(entry.row())
                + (columns.isEmpty() ? "" : "," + columns.get(entry.column()))
                + "]";
  }

  /**
   * Whether an entry says anything: it is neither fixed by the model's form, nor the mirror of
   * another.
   */
  public boolean isListed(Parameter.Entry entry) {
    return !(entry.name().matches("C|D_.*|.*target") && entry.column() > entry.row())
        && !(entry.name().equals("mixing") && !model.dynamics().hasCorrelations());
  }
}
