package org.vecgarch.report.internal.forecast;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.model.internal.book.Breach;
import org.vecgarch.model.internal.book.Scenario;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;

/** A book's tables. Positions come in the order of their part in the loss. */
record BookTables(Book book, Panel panel) {
  private static final int MOST_BARS = 15;
  private static final int MOST_POSITIONS = 60;
  private static final int MOST_OF_A_SCENARIO = 8;

  String span(int steps) {
    return steps == 1 ? "the next " + period() : "the next " + steps + " " + period() + "s";
  }

  String period() {
    return panel.frequency().isRegular() && panel.frequency() != Frequency.INTRADAY
        ? panel.frequency().period()
        : "step";
  }

  /** With as many decimals as give the largest amount six digits. */
  String money(double value) {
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

  String signed(double value) {
    return (value > 0 ? "+" : "") + money(value);
  }

  /** Of money, or else of weights. */
  String loss(double value) {
    return book.isMoney() ? money(value) : move(value);
  }

  /** The level as people say it, such as 97.5%. */
  static String level(double level) {
    return BigDecimal.valueOf(level).movePointRight(2).toPlainString() + "%";
  }

  /** Since the row before; NaN for a longer horizon. */
  double change(BookRisk risk, ToDoubleFunction<Risk> figure) {
    return book.desk()
        .filter(any -> risk.steps() == 1)
        .flatMap(desk -> desk.before(risk.level()))
        .map(then -> figure.applyAsDouble(risk.total()) - figure.applyAsDouble(then))
        .orElse(Double.NaN);
  }

  Table<BookRisk> limits() {
    return Table.of("Value at risk and expected shortfall, in money", book.risks())
        .note("A change is since the " + period() + " before.")
        .text("over", risk -> span(risk.steps()))
        .field("steps", BookRisk::steps)
        .number("level", BookTables::level, BookRisk::level)
        .named("level")
        .number("VaR", this::money, risk -> risk.total().valueAtRisk())
        .named("value_at_risk")
        .number("change", this::signed, risk -> change(risk, Risk::valueAtRisk))
        .named("value_at_risk_change")
        .number("ES", this::money, risk -> risk.total().expectedShortfall())
        .named("expected_shortfall")
        .number("change", this::signed, risk -> change(risk, Risk::expectedShortfall))
        .named("expected_shortfall_change");
  }

  Table<Desk.Group> groups() {
    double total = book.main(1).total().expectedShortfall();
    return Table.of(
            "Contributions by group, over " + span(1), book.desk().orElseThrow().groups(book))
        .note("They add up to the book's figures. A negative one is a hedge.")
        .text("group", Desk.Group::name)
        .key("group")
        .number("net", this::money, Desk.Group::amount)
        .named("amount")
        .number("gross", this::money, Desk.Group::gross)
        .named("gross")
        .number("VaR", this::money, Desk.Group::valueAtRisk)
        .named("value_at_risk")
        .number("ES", this::money, Desk.Group::expectedShortfall)
        .named("expected_shortfall")
        .number("share of ES", Numbers::percent, group -> group.expectedShortfall() / total);
  }

  Table<Scenario> scenarios() {
    return Table.of("Scenarios", book.scenarios())
        .note(
            "A negative loss is a gain. The distance is that of the given moves from the forecast"
                + " for "
                + span(book.forecast().horizon())
                + ", in standard deviations.")
        .text("scenario", Scenario::name)
        .key("scenario")
        .number("loss", this::loss, book::loss)
        .named("loss")
        .number("distance", Numbers.fixed(1), Scenario::distance)
        .named("distance")
        .text(
            "largest loss in",
            own -> name(largestFirst(i -> own.losses(book.amounts())[i], i -> true).get(0)));
  }

  Table<Breach> breaches() {
    Desk desk = book.desk().orElseThrow();
    return Table.of("", desk.breaches())
        .key(Index.days(desk.past(), desk.breaches().stream().map(Breach::row).toList()))
        .field("value_at_risk", Breach::valueAtRisk)
        .field("profit", Breach::profit)
        .field("breach", Breach::occurred);
  }

  private String move(double value) {
    return panel.quantity() == Quantity.RETURNS
        ? Numbers.fixed(100 * value, 2) + "%"
        : Numbers.significant(value, 4);
  }

  Table<Integer> contributions(BookRisk risk) {

    IntFunction<Risk> own = i -> i < 0 ? risk.total() : steady(risk, i);
    return Table.of(
            "Contributions to the risk over " + span(risk.steps()) + ", in money", byRisk(risk))
        .atMost(MOST_POSITIONS + 1, "--format csv has them all")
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

  /** With several scenarios, each shows only its largest losses. */
  Table<Integer> stress(Scenario stress) {
    double[] losses = stress.losses(book.amounts());
    IntPredicate isGiven = i -> stress.given().contains(name(i));
    return Table.of(
            "Scenario: " + stress.name(),
            largestFirst(
                i -> losses[i], isGiven.or(i -> book.amounts()[i] != 0 || !book.isMoney())))
        .atMost(
            book.scenarios().size() > 1 ? MOST_OF_A_SCENARIO : MOST_POSITIONS + 1,
            "--out writes them all")
        .text("asset", this::name)
        .text("move is", i -> i < 0 ? "" : isGiven.test(i) ? "given" : "expected")
        .number(book.isMoney() ? "amount" : "weight", this::money, orTotal(book.amounts()))
        .figure("move", i -> i < 0 ? "" : move(stress.moves().get(i)))
        .number("loss", this::loss, orTotal(losses));
  }

  Chart chart(BookRisk risk) {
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

  /** With {@code isMoney} the values of money, and with scenarios theirs. */
  void addTo(Result result) {
    if (book.isMoney()) {
      result.add(
          "levels",
          "The value at risk and expected shortfall at each level. With positions, also their"
              + " change since the row before.",
          this::limits);
      result
          .add(
              "groups",
              "With positions: each group's contribution to the first step's risk.",
              this::groups)
          .key("book.groups");
      result
          .add(
              "breaches",
              "With positions: the last 250 rows' value at risk and profit.",
              this::breaches)
          .key("book.breaches");
      result
          .file("levels.csv", this::limits)
          .file("groups.csv", this::groups)
          .file("breaches.csv", this::breaches);
    }
    if (!book.scenarios().isEmpty()) {
      Supplier<Array> moves =
          () ->
              Array.rows(
                  Index.of("scenario", book.scenarios().stream().map(Scenario::name).toList()),
                  Index.assets(book.forecast().assets()),
                  k -> Vectors.of(book.scenarios().get(k).moves()));
      result.add("scenarios", "With scenarios: the loss in each.", this::scenarios);
      result.add(
          "scenario_moves",
          "With scenarios: every asset's move in each, as a simple return.",
          moves);
      result.file("scenarios.csv", this::scenarios).file("scenario_moves.csv", moves);
    }
  }
}
