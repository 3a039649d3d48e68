package org.vecgarch.report.internal.forecast;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.model.internal.book.Scenario;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/**
 * A book's risk, position by position.
 *
 * @param amounts of money, or weights if there are no {@code risks}
 * @param risks at each level over one step, and then over the whole horizon if that is longer
 * @param desk empty for weights
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Book(
    Forecast forecast,
    double[] amounts,
    List<BookRisk> risks,
    List<Scenario> scenarios,
    Optional<Desk> desk) {
  public static Book ofMoney(
      Forecast forecast, Desk desk, List<Double> levels, List<Scenario> scenarios) {
    for (PositionsFile.Position position :
        desk.positions().stream().filter(own -> own.amount() != 0).toList()) {
      try {
        forecast.requireCovers(position.asset());
      } catch (InputException e) {
        throw new InputException(position.place() + ": " + e.getMessage(), e);
      }
    }
    double[] amounts = PositionsFile.amounts(desk.positions(), forecast.assets());
    if (!(Vectors.norm(amounts) > 0 && Double.isFinite(Vectors.norm(amounts)))) {
      throw new InputException("--positions needs finite amounts, and not all of them zero");
    }
    return new Book(
        forecast,
        amounts,
        Stream.of(false, true)
            .limit(Math.min(2, forecast.horizon()))
            .flatMap(summed -> BookRisk.of(forecast, amounts, levels, summed).stream())
            .toList(),
        scenarios,
        Optional.of(desk));
  }

  boolean isMoney() {
    return desk.isPresent();
  }

  /** At the first level, over so many steps. */
  BookRisk main(int steps) {
    return risks.stream().filter(risk -> risk.steps() == steps).findFirst().orElseThrow();
  }

  /** Those at the first level. */
  List<BookRisk> main() {
    return risks.stream().filter(risk -> risk.level() == risks.get(0).level()).toList();
  }

  double loss(Scenario scenario) {
    return Vectors.sum(scenario.losses(amounts));
  }

  /** A row for each asset, and with {@code withTotal} one more for the book. */
  Table<Integer> table(boolean withTotal) {
    int n = amounts.length;
    Table<Integer> table = Table.of("", withTotal ? n + 1 : n);
    if (withTotal) {
      table.field("row", i -> i < n ? "position" : "total");
    }
    table.field("asset", i -> i < n ? forecast.assets().get(i) : null);
    table.field(isMoney() ? "amount" : "weight", i -> i < n ? amounts[i] : Vectors.sum(amounts));
    for (BookRisk risk : main()) {
      IntFunction<Risk> own = i -> i < n ? risk.contributions().get(i) : risk.total();
      table.field(prefix(risk) + "volatility", i -> own.apply(i).volatility());
      table.field(prefix(risk) + "value_at_risk", i -> own.apply(i).valueAtRisk());
      table.field(prefix(risk) + "expected_shortfall", i -> own.apply(i).expectedShortfall());
    }
    if (!scenarios.isEmpty()) {
      double[] losses = scenarios.get(0).losses(amounts);
      table.field("stress_move", i -> i < n ? scenarios.get(0).moves().get(i) : Double.NaN);
      table.field("stress_loss", i -> i < n ? losses[i] : Vectors.sum(losses));
    }
    return table;
  }

  private static String prefix(BookRisk risk) {
    return risk.steps() > 1 ? "summed_" : "";
  }

  void addTo(Result result) {
    result.part(
        "book",
        "With positions or stress: each asset's contribution, and the total.",
        () -> table(true));
    result.detail("book.positions", () -> table(false));
    result.detail(
        "book.total",
        () ->
            ((ObjectNode) table(true).toJson().get(amounts.length))
                .remove(List.of("row", "asset", "stress_move")));
    for (BookRisk risk : main()) {
      result.detail(
          "book.total." + prefix(risk) + "value_at_risk_error", risk.error()::valueAtRisk);
      result.detail(
          "book.total." + prefix(risk) + "expected_shortfall_error",
          risk.error()::expectedShortfall);
      result.detail("book." + prefix(risk) + "paths", risk::paths);
    }
    if (isMoney()) {
      result.detail("book.level", risks.get(0)::level);
      result.detail("book.risk", forecast.forecaster().options()::method);
    }
    result.file("positions.csv", () -> table(true));
    scenarios.stream()
        .findFirst()
        .ifPresent(
            stress -> {
              result.detail("book.stress_distance", stress::distance);
              result.detail("book.stressed", stress::given);
            });
  }
}
