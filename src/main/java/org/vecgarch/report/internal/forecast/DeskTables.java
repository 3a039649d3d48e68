package org.vecgarch.report.internal.forecast;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.forecast.BookRisk;
import org.vecgarch.model.internal.forecast.Scenario;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Table;

/** A desk's figures for people. Positions come in the order of their part in the loss. */
record DeskTables(Desk desk, Panel panel) {
  private static final int MOST_BARS = 20;

  private String span(int steps) {
    return steps == 1 ? "the next " + period() : "the next " + steps + " " + period() + "s";
  }

  private String period() {
    return panel.frequency().isRegular() && panel.frequency() != Frequency.INTRADAY
        ? panel.frequency().period()
        : "step";
  }

  /** With as many decimals as give the largest amount six digits. */
  private String money(double value) {
    double largest = Arrays.stream(desk.amounts()).map(Math::abs).max().orElseThrow();
    int decimals = largest == 0 ? 0 : Math.max(0, 5 - (int) Math.floor(Math.log10(largest)));
    return Double.isFinite(value)
        ? String.format(
            Locale.ROOT, "%,." + decimals + "f", new BigDecimal(Numbers.fixed(value, decimals)))
        : Numbers.fixed(value, 0);
  }

  private IntStream largestFirst(IntToDoubleFunction loss, IntPredicate shown) {
    return IntStream.range(0, desk.amounts().length)
        .filter(shown)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -loss.applyAsDouble(i)))
        .mapToInt(i -> i);
  }

  private IntStream byRisk(BookRisk risk) {
    return largestFirst(
        i -> risk.contributions().get(i).expectedShortfall(), i -> desk.amounts()[i] != 0);
  }

  List<String> answer() {
    List<String> lines = new ArrayList<>();
    if (desk.isMoney()) {
      lines.add(
          "The book is long %s and short %s."
              .formatted(
                  money(Arrays.stream(desk.amounts()).filter(amount -> amount > 0).sum()),
                  money(-Arrays.stream(desk.amounts()).filter(amount -> amount < 0).sum())));
    }
    for (BookRisk risk : desk.risks()) {
      lines.add(
          "Over %s, its value at risk (VaR) at the level %s is a loss of %s, and its expected shortfall (ES) %s."
              .formatted(
                  span(risk.steps()),
                  desk.level(),
                  money(risk.total().valueAtRisk()),
                  money(risk.total().expectedShortfall())));
    }
    desk.scenario()
        .ifPresent(
            stress -> {
              double loss = Vectors.sum(stress.losses(desk.amounts()));
              lines.add(
                  "In the stress scenario, %s %s %s."
                      .formatted(
                          desk.isMoney() ? "it" : "the portfolio",
                          loss < 0 ? "gains" : "loses",
                          desk.isMoney() ? money(Math.abs(loss)) : move(Math.abs(loss))));
            });
    return lines;
  }

  private String move(double value) {
    return panel.quantity() == Quantity.RETURNS
        ? Numbers.fixed(100 * value, 2) + "%"
        : Numbers.significant(value, 4);
  }

  List<Table> tables() {
    return Stream.concat(
            desk.risks().stream().map(this::contributions),
            desk.scenario().stream().map(this::stress))
        .toList();
  }

  private Table contributions(BookRisk risk) {
    return new Table(
        "Contributions to the risk over " + span(risk.steps()) + ", in money",
        "A negative contribution is a hedge. VaR and ES are of simple returns, %s, on %s simulated paths with standard errors of %s and %s."
            .formatted(
                desk.forecast().forecaster().options().method() == ForecastOptions.Method.MODEL
                    ? "with the model's tails"
                    : "with the tails of the book's own history",
                risk.paths(),
                money(risk.error().valueAtRisk()),
                money(risk.error().expectedShortfall())),
        List.of("asset", "amount", "volatility", "VaR", "ES", "share of ES"),
        1,
        Stream.concat(
                byRisk(risk)
                    .mapToObj(
                        i ->
                            row(
                                desk.forecast().assets().get(i),
                                desk.amounts()[i],
                                steady(risk, i),
                                risk.total())),
                Stream.of(row("total", Vectors.sum(desk.amounts()), risk.total(), risk.total())))
            .toList());
  }

  /** Over several steps, a position's losses have the two digits that the paths support. */
  private static Risk steady(BookRisk risk, int position) {
    Risk own = risk.contributions().get(position);
    DoubleUnaryOperator rounded =
        loss -> {
          double unit =
              Math.pow(
                  10,
                  Math.floor(Math.log10(Math.max(Math.abs(loss), risk.total().valueAtRisk() / 100)))
                      - 1);
          return unit * Math.rint(loss / unit);
        };
    return risk.steps() == 1
        ? own
        : new Risk(
            own.volatility(),
            rounded.applyAsDouble(own.valueAtRisk()),
            rounded.applyAsDouble(own.expectedShortfall()));
  }

  private List<Table.Entry> row(String name, double amount, Risk part, Risk total) {
    return Table.row(
        name,
        money(amount),
        money(part.volatility()),
        money(part.valueAtRisk()),
        money(part.expectedShortfall()),
        Numbers.percent(part.expectedShortfall() / total.expectedShortfall()));
  }

  private Table stress(Scenario stress) {
    double[] losses = stress.losses(desk.amounts());
    List<String> assets = desk.forecast().assets();
    DoubleFunction<String> loss = desk.isMoney() ? this::money : this::move;
    return new Table(
        "Stress scenario over " + span(desk.forecast().horizon()),
        "The given moves lie %s standard deviations from the forecast. A negative loss is a gain."
            .formatted(Numbers.fixed(stress.distance(), 1)),
        List.of("asset", "move is", desk.isMoney() ? "amount" : "weight", "move", "loss"),
        2,
        Stream.concat(
                largestFirst(
                        i -> losses[i],
                        i ->
                            desk.amounts()[i] != 0
                                || !desk.isMoney()
                                || stress.given().contains(assets.get(i)))
                    .mapToObj(
                        i ->
                            Table.row(
                                assets.get(i),
                                stress.given().contains(assets.get(i)) ? "given" : "expected",
                                money(desk.amounts()[i]),
                                move(stress.moves().get(i)),
                                loss.apply(losses[i]))),
                Stream.of(
                    Table.row(
                        "total",
                        "",
                        money(Vectors.sum(desk.amounts())),
                        "",
                        loss.apply(Vectors.sum(losses)))))
            .toList());
  }

  Optional<Chart> chart() {
    return desk.risks().stream()
        .findFirst()
        .map(
            risk ->
                new Chart(
                    "The largest contributions to the expected shortfall over " + span(1),
                    "",
                    Chart.Axis.linear("money"),
                    Chart.Axis.linear("asset"),
                    byRisk(risk)
                        .limit(MOST_BARS)
                        .mapToObj(
                            i ->
                                new Chart.Line(
                                    desk.forecast().assets().get(i),
                                    Colours.other(0),
                                    Chart.Style.BAR,
                                    List.of(
                                        new Chart.Point(
                                            0, risk.contributions().get(i).expectedShortfall()))))
                        .toList()));
  }
}
