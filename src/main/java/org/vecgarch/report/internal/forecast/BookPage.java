package org.vecgarch.report.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.model.internal.book.Breach;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.study.internal.table.Day;

/**
 * A book for a risk committee: its limits first, then their record, their sources and the
 * scenarios.
 */
record BookPage(Book book, BookTables tables) {
  void addTo(Page page) {
    book.desk()
        .ifPresent(
            desk -> {
              book.main().forEach(risk -> page.say(limit(risk)));
              page.say(record(desk));
              page.add(tables.limits(), chart(desk), tables.groups());
            });
    book.scenarios().stream()
        .max(Comparator.comparingDouble(book::loss))
        .ifPresent(
            worst ->
                page.say(
                    "In the %sscenario, %s, %s %s %s."
                        .formatted(
                            book.scenarios().size() > 1 ? "worst " : "",
                            worst.name(),
                            book.isMoney() ? "it" : "the portfolio",
                            book.loss(worst) < 0 ? "gains" : "loses",
                            tables.loss(Math.abs(book.loss(worst))))));
    page.add(tables.scenarios());
    book.main().stream().findFirst().ifPresent(risk -> page.add(tables.chart(risk)));
    book.main().forEach(risk -> page.add(tables.contributions(risk)));
    book.scenarios().forEach(scenario -> page.add(tables.stress(scenario)));
  }

  private String limit(BookRisk risk) {
    double change = tables.change(risk, Risk::valueAtRisk);
    return "Over %s, the %s value at risk (VaR) is %s, and the expected shortfall (ES) %s.%s"
        .formatted(
            tables.span(risk.steps()),
            BookTables.level(risk.level()),
            tables.money(risk.total().valueAtRisk()),
            tables.money(risk.total().expectedShortfall()),
            Double.isNaN(change)
                ? ""
                : " The VaR is %s %s than the %s before."
                    .formatted(
                        tables.money(Math.abs(change)),
                        change < 0 ? "lower" : "higher",
                        tables.period()));
  }

  private String record(Desk desk) {
    List<Breach> days = desk.breaches();
    double level = book.main(1).level();
    int count = (int) days.stream().filter(Breach::occurred).count();
    return days.isEmpty()
        ? ""
        : "In the last %s %ss (%s), the VaR was breached %s time(s), where %s is expected%s."
            .formatted(
                days.size(),
                tables.period(),
                desk.inSample() == 0 ? "out of sample" : desk.inSample() + " of them in sample",
                count,
                Numbers.fixed(days.size() * (1 - level), 1),
                days.size() < TrafficLight.DAYS
                    ? ""
                    : ": Basel's " + Names.of(TrafficLight.of(count, level)) + " zone");
  }

  private Chart chart(Desk desk) {
    List<Breach> days = desk.breaches();
    BiFunction<Breach, Double, Chart.Point> point =
        (day, height) -> Chart.Point.on(Day.of(desk.past(), day.row(), 0), height);
    return new Chart(
        "Profits against the value at risk",
        basis(desk),
        Chart.Axis.days(Day.of(desk.past(), 0, 0)),
        Chart.Axis.linear("profit (money)"),
        List.of(
            Chart.Line.of(
                BookTables.level(book.main(1).level()) + " VaR",
                Colours.other(0),
                Chart.Style.SOLID,
                days,
                day -> point.apply(day, -day.valueAtRisk())),
            Chart.Line.of(
                "profit",
                Colours.MUTED,
                Chart.Style.DOTS,
                days,
                day -> point.apply(day, day.profit())),
            Chart.Line.of(
                "breach",
                Colours.ALARM,
                Chart.Style.DOTS,
                days.stream().filter(Breach::occurred).toList(),
                day -> point.apply(day, day.profit()))));
  }

  private static String basis(Desk desk) {
    long seen = desk.inSample();
    return "The past figures are of %s, and %s."
        .formatted(
            desk.isAsHeld() ? "the book as it was held" : "today's amounts",
            seen == 0
                ? "out of sample"
                : seen == desk.breaches().size()
                    ? "in sample"
                    : "the first " + seen + " of them are in sample");
  }

  /** For the end of the page. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    book.desk()
        .ifPresent(
            desk -> {
              notes.add(
                  "The book is long %s and short %s."
                      .formatted(
                          tables.money(
                              Arrays.stream(book.amounts()).filter(amount -> amount > 0).sum()),
                          tables.money(
                              0
                                  - Arrays.stream(book.amounts())
                                      .filter(amount -> amount < 0)
                                      .sum())));
              notes.add(basis(desk));
            });
    book.main()
        .forEach(
            risk ->
                notes.add(
                    "Over %s, %s simulated paths and the tails leave standard errors of %s for the VaR and %s for the ES."
                        .formatted(
                            tables.span(risk.steps()),
                            risk.paths(),
                            tables.money(risk.error().valueAtRisk()),
                            tables.money(risk.error().expectedShortfall()))));
    return notes;
  }
}
