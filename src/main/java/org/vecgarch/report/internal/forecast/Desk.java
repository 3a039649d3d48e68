package org.vecgarch.report.internal.forecast;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.forecast.BookRisk;
import org.vecgarch.model.internal.forecast.Scenario;
import org.vecgarch.report.internal.render.Listing;

/**
 * What a desk asks of a forecast, position by position.
 *
 * @param amounts of money, or weights if there are no {@code risks}
 * @param risks over one step, and then over the whole horizon if that is longer
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
public record Desk(
    Forecast forecast,
    double[] amounts,
    double level,
    List<BookRisk> risks,
    Optional<Scenario> scenario) {
  public static Desk ofMoney(
      Forecast forecast,
      List<PositionsFile.Position> positions,
      double level,
      Optional<Scenario> scenario) {
    double[] amounts = new double[forecast.assets().size()];
    for (PositionsFile.Position position :
        positions.stream().filter(own -> own.amount() != 0).toList()) {
      try {
        forecast.requireCovers(position.asset());
      } catch (InputException e) {
        throw new InputException(position.place() + ": " + e.getMessage(), e);
      }
      amounts[forecast.assets().indexOf(position.asset())] += position.amount();
    }
    if (!(Vectors.norm(amounts) > 0 && Double.isFinite(Vectors.norm(amounts)))) {
      throw new InputException("--positions needs finite amounts, and not all of them zero");
    }
    return new Desk(
        forecast,
        amounts,
        level,
        Stream.of(false, true)
            .limit(Math.min(2, forecast.horizon()))
            .map(summed -> BookRisk.of(forecast, amounts, level, summed))
            .toList(),
        scenario);
  }

  /** One figure of each position, and of the book. */
  record Column(String name, IntToDoubleFunction value, double total) {}

  boolean isMoney() {
    return !risks.isEmpty();
  }

  List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(isMoney() ? "amount" : "weight", i -> amounts[i], Vectors.sum(amounts)));
    for (BookRisk risk : risks) {
      BiConsumer<String, ToDoubleFunction<Risk>> add =
          (name, figure) ->
              columns.add(
                  new Column(
                      (risk.steps() > 1 ? "summed_" : "") + name,
                      i -> figure.applyAsDouble(risk.contributions().get(i)),
                      figure.applyAsDouble(risk.total())));
      add.accept("volatility", Risk::volatility);
      add.accept("value_at_risk", Risk::valueAtRisk);
      add.accept("expected_shortfall", Risk::expectedShortfall);
    }
    scenario.ifPresent(
        stress -> {
          double[] losses = stress.losses(amounts);
          columns.add(new Column("stress_move", stress.moves()::get, Double.NaN));
          columns.add(new Column("stress_loss", i -> losses[i], Vectors.sum(losses)));
        });
    return columns;
  }

  /** A row for each asset, then one for their total. */
  public Listing toListing() {
    List<Column> columns = columns();
    List<String> assets = forecast.assets();
    return Listing.of(
        Stream.concat(Stream.of("row", "asset"), columns.stream().map(Column::name)).toList(),
        Stream.concat(
            IntStream.range(0, assets.size())
                .mapToObj(
                    i ->
                        Listing.row(
                            Stream.of("position", assets.get(i)),
                            columns.stream()
                                .mapToDouble(column -> column.value.applyAsDouble(i))
                                .toArray())),
            Stream.of(
                Listing.row(
                    Stream.of("total", null),
                    columns.stream().mapToDouble(Column::total).toArray()))));
  }

  ObjectNode toJson() {
    ObjectNode root = Json.object();
    List<Column> columns = columns();
    if (isMoney()) {
      root.put("level", level).put("risk", Names.of(forecast.forecaster().options().method()));
    }
    ObjectNode total = root.putObject("total");
    columns.stream()
        .filter(column -> !column.name.equals("stress_move"))
        .forEach(column -> total.put(column.name, column.total));
    for (BookRisk risk : risks) {
      String prefix = risk.steps() > 1 ? "summed_" : "";
      total
          .put(prefix + "value_at_risk_error", risk.error().valueAtRisk())
          .put(prefix + "expected_shortfall_error", risk.error().expectedShortfall());
      root.put(prefix + "paths", risk.paths());
    }
    scenario.ifPresent(
        stress ->
            root.put("stress_distance", stress.distance())
                .set("stressed", Json.of(stress.given())));
    ArrayNode positions = root.putArray("positions");
    for (int i = 0; i < amounts.length; i++) {
      ObjectNode position = positions.addObject().put("asset", forecast.assets().get(i));
      for (Column column : columns) {
        position.put(column.name, column.value.applyAsDouble(i));
      }
    }
    return root;
  }
}
