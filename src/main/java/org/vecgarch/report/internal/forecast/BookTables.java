package org.vecgarch.report.internal.forecast;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.model.internal.book.Scenario;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Table;

/** A book's figures for people. Positions come in the order of their part in the loss. */
record BookTables(Book book, Panel panel) {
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
    double largest = Arrays.stream(book.amounts()).map(Math::abs).max().orElseThrow();
    int decimals = largest == 0 ? 0 : Math.max(0, 5 - (int) Math.floor(Math.log10(largest)));
    return Double.isFinite(value)
        ? String.format(
            Locale.ROOT, "%,." + decimals + "f", new BigDecimal(Numbers.fixed(value, decimals)))
        : Numbers.fixed(value, 0);
  }

  /** Those that are shown, and then −1 for the total. */
  private List<Integer> largestFirst(IntToDoubleFunction loss, IntPredicate shown) {
    Stream<Integer> positions =
        IntStream.range(0, book.amounts().length)
            .filter(shown)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -loss.applyAsDouble(i)));
    return Stream.concat(positions, Stream.of(-1)).toList();
  }

  private String name(int row) {
    return row < 0 ? "total" : book.forecast().assets().get(row);
  }

  private static ToDoubleFunction<Integer> orTotal(double[] values) {
    return row -> row < 0 ? Vectors.sum(values) : values[row];
  }

  private List<Integer> byRisk(BookRisk risk) {
    return largestFirst(
        i -> risk.contributions().get(i).expectedShortfall(), i -> book.amounts()[i] != 0);
  }

  private List<String> answer() {
    List<String> lines = new ArrayList<>();
    if (book.isMoney()) {
      lines.add(
          "The book is long %s and short %s."
              .formatted(
                  money(Arrays.stream(book.amounts()).filter(amount -> amount > 0).sum()),
                  money(-Arrays.stream(book.amounts()).filter(amount -> amount < 0).sum())));
    }
    for (BookRisk risk : book.risks()) {
      lines.add(
          "Over %s, its value at risk (VaR) at the level %s is a loss of %s, and its expected shortfall (ES) %s."
              .formatted(
                  span(risk.steps()),
                  book.level(),
                  money(risk.total().valueAtRisk()),
                  money(risk.total().expectedShortfall())));
    }
    book.scenario()
        .ifPresent(
            stress -> {
              double loss = Vectors.sum(stress.losses(book.amounts()));
              lines.add(
                  "In the stress scenario, %s %s %s."
                      .formatted(
                          book.isMoney() ? "it" : "the portfolio",
                          loss < 0 ? "gains" : "loses",
                          book.isMoney() ? money(Math.abs(loss)) : move(Math.abs(loss))));
            });
    return lines;
  }

  private String move(double value) {
    return panel.quantity() == Quantity.RETURNS
        ? Numbers.fixed(100 * value, 2) + "%"
        : Numbers.significant(value, 4);
  }

  void addTo(Page page) {
    answer().forEach(page::say);
    book.risks().stream().findFirst().ifPresent(risk -> page.add(chart(risk)));
    book.risks().forEach(risk -> page.add(contributions(risk)));
    book.scenario().ifPresent(stress -> page.add(stress(stress)));
  }

  private Table<Integer> contributions(BookRisk risk) {
    boolean ofModel =
        book.forecast().forecaster().options().method() == ForecastOptions.Method.MODEL;
    IntFunction<Risk> own = i -> i < 0 ? risk.total() : steady(risk, i);
    return Table.of(
            "Contributions to the risk over " + span(risk.steps()) + ", in money", byRisk(risk))
        .note(
            "A negative contribution is a hedge. VaR and ES are of simple returns, with the %s, on %s simulated paths with standard errors of %s and %s."
                .formatted(
                    ofModel ? "model's tails" : "tails of the book's own history",
                    risk.paths(),
                    money(risk.error().valueAtRisk()),
                    money(risk.error().expectedShortfall())))
        .text("asset", this::name)
        .number("amount", this::money, orTotal(book.amounts()))
        .number("volatility", this::money, i -> own.apply(i).volatility())
        .number("VaR", this::money, i -> own.apply(i).valueAtRisk())
        .number("ES", this::money, i -> own.apply(i).expectedShortfall())
        .number(
            "share of ES",
            Numbers::percent,
            i -> own.apply(i).expectedShortfall() / risk.total().expectedShortfall());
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

  private Table<Integer> stress(Scenario stress) {
    double[] losses = stress.losses(book.amounts());
    IntPredicate isGiven = i -> stress.given().contains(name(i));
    return Table.of(
            "Stress scenario over " + span(book.forecast().horizon()),
            largestFirst(
                i -> losses[i], isGiven.or(i -> book.amounts()[i] != 0 || !book.isMoney())))
        .note(
            "The given moves lie %s standard deviations from the forecast. A negative loss is a gain."
                .formatted(Numbers.fixed(stress.distance(), 1)))
        .text("asset", this::name)
        .text("move is", i -> i < 0 ? "" : isGiven.test(i) ? "given" : "expected")
        .number(book.isMoney() ? "amount" : "weight", this::money, orTotal(book.amounts()))
        .figure("move", i -> i < 0 ? "" : move(stress.moves().get(i)))
        .number("loss", book.isMoney() ? this::money : this::move, orTotal(losses));
  }

  private Chart chart(BookRisk risk) {
    return Chart.bars(
        "The largest contributions to the expected shortfall over " + span(1),
        "",
        "money",
        "asset",
        byRisk(risk).stream().filter(i -> i >= 0).limit(MOST_BARS).toList(),
        i ->
            Chart.Line.bar(
                name(i), Colours.other(0), risk.contributions().get(i).expectedShortfall()));
  }
}
