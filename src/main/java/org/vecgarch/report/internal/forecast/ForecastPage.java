package org.vecgarch.report.internal.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Note;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Hindsight;
import org.vecgarch.model.internal.book.Distress;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.render.Units;

/** A forecast for people. */
record ForecastPage(ForecastView view) {
  Page summary() {
    return page(view.book().isPresent() ? subject() : "", List.of());
  }

  Page report(List<Note> notes) {
    return page(subject(), notes);
  }

  private Page page(String subject, List<Note> notes) {
    Page page = new Page(view.book().isPresent() ? "Risk report" : "Forecast", subject);
    Optional<BookPage> book =
        view.book().map(own -> new BookPage(own, new BookTables(own, view.panel())));
    book.ifPresent(own -> own.addTo(page));
    if (view.book().filter(Book::isMoney).isEmpty()) {
      addSteps(page);
    }
    view.index().ifPresent(any -> page.add(distress()));
    return page.remarks(
        "Notes",
        Stream.concat(book.stream().flatMap(own -> own.notes().stream()), notes.stream()).toList());
  }

  private void addSteps(Page page) {
    Forecast forecast = view.forecast();
    List<String> shown = forecast.assets().subList(0, Pair.leading(forecast.assets().size()));
    page.add(volatilities(shown));
    view.exposure()
        .filter(held -> held.levels().size() > 1)
        .ifPresent(held -> page.add(held.limits()));
    if (!view.model().meanTerms().isEmpty()) {
      page.add(
          Table.of("Expected " + view.panel().quantity().noun(), view.steps().boxed().toList())
              .note(view.gap().orElse(""))
              .text("step", Exposure::label)
              .numbers(shown, Numbers.USUAL, (step, i) -> forecast.mean(step)[i]));
    }
    addMatrices(page, ", step 1", 1);
    if (view.book().isEmpty()) {
      view.leastVariance(1).map(this::leastVariance).ifPresent(page::add);
    }
    if (forecast.horizon() > 1) {
      addMatrices(page, ", summed over " + forecast.horizon() + " steps", Exposure.SUMMED);
    }
  }

  Table<Distress> distress() {
    String index = view.index().orElseThrow();
    Units units = new Units(view.model().basis().quantity(), view.model().basis().percent());
    return Table.of(
            "Each asset and " + index + " in distress, step 1", Distress.of(view.forecast(), index))
        .note(
            "MES is the asset's expected loss where %1$s is beyond its %2$s VaR. CoVaR is the %2$s VaR of %1$s where the asset is beyond its own."
                .formatted(index, BookTables.level(Distress.LEVEL)))
        .sorted(Comparator.comparingDouble(own -> -own.marginalShortfall()))
        .text("asset", Distress::asset)
        .key("asset")
        .number("beta", Numbers.fixed(2), Distress::beta)
        .named("beta")
        .number("MES", units::text, Distress::marginalShortfall)
        .named("marginal_expected_shortfall")
        .number("CoVaR", units::text, Distress::covar)
        .named("covar");
  }

  private String origin() {
    Panel panel = view.panel();
    return "by %s after %s (%s)"
        .formatted(
            view.model().name(),
            panel.label(panel.days() - 1).orElse("the last row"),
            Hindsight.of(view.model(), panel).label());
  }

  private String subject() {
    return "Forecast "
        + origin()
        + ", with "
        + (view.options().method() == ForecastOptions.Method.MODEL
            ? view.model().law().description() + " shocks."
            : "historical tails.");
  }

  /** A book's matrices would push its risk off the screen. */
  private void addMatrices(Page page, String span, int step) {
    if (view.book().isEmpty()) {
      List<String> assets = view.forecast().assets();
      page.add(Table.matrix("Covariance" + span, assets, view.covariance(step)));
      page.add(
          Table.matrix("Correlation" + span, assets, Matrices.correlation(view.covariance(step))));
    }
  }

  private Table<Integer> volatilities(List<String> shown) {
    Model.Basis basis = view.model().basis();
    Panel panel = view.panel();
    boolean ofReturns = basis.quantity() == Quantity.RETURNS;
    String adjective = panel.frequency().adjective();
    String title =
        "Volatilities %sforecast %s, %s"
            .formatted(
                adjective.isEmpty() && ofReturns
                    ? ""
                    : "of " + adjective + basis.quantity().noun() + ", ",
                origin(),
                basis.quantity().inUnits(basis.percent()));
    Map<Integer, double[]> rows =
        view.rows().stream()
            .collect(
                Collectors.toMap(step -> step, step -> Matrices.deviations(view.covariance(step))));
    Table<Integer> table =
        Table.of(title, view.rows())
            .text("step", Exposure::label)
            .numbers(shown, Numbers.USUAL, (step, i) -> rows.get(step)[i]);
    view.exposure()
        .ifPresent(
            held ->
                table
                    .note(note(held))
                    .number(
                        ofReturns ? "portfolio" : "weighted sum",
                        Numbers.USUAL,
                        step -> held.risk(step).volatility())
                    .number("VaR", Numbers.USUAL, step -> held.risk(step).valueAtRisk())
                    .number("ES", Numbers.USUAL, step -> held.risk(step).expectedShortfall()));
    return table;
  }

  private String note(Exposure exposure) {
    Forecast forecast = view.forecast();
    StringBuilder note =
        new StringBuilder(
            "Value at risk (VaR) and expected shortfall (ES) are losses at the level %s, with weights %s."
                .formatted(
                    exposure.level(),
                    Names.list(
                        Arrays.stream(exposure.weights())
                            .mapToObj(weight -> Numbers.significant(weight, 4))
                            .toList())));
    if (view.options().method() == ForecastOptions.Method.HISTORICAL) {
      note.append(
          " Their tails are those of the portfolio's own history, which gives step 1 standard errors of %s and %s."
              .formatted(
                  Numbers.significant(exposure.error(1).valueAtRisk(), 2),
                  Numbers.significant(exposure.error(1).expectedShortfall(), 2)));
    }
    if (forecast.paths() > 0) {
      Risk error = exposure.error(Exposure.SUMMED);
      note.append(
          "\n%s from %s simulated paths, with standard errors of %s for the summed VaR and %s for its ES."
              .formatted(
                  view.simulatesFirstStep() ? "They come" : "Beyond step 1 they come",
                  forecast.paths(),
                  Numbers.significant(error.valueAtRisk(), 2),
                  Numbers.significant(error.expectedShortfall(), 2)));
    }
    if (forecast.simulatesCovariances()) {
      double[] deviations = Matrices.deviations(forecast.summedCovariance());
      double share =
          CommonOps_DDRM.elementMaxAbs(
              CommonOps_DDRM.elementDiv(
                  forecast.summedCovarianceError(), Matrices.outer(deviations, deviations), null));
      note.append(
          " So do the covariances, with at most %s%% of the summed volatilities' product."
              .formatted(Numbers.significant(100 * share, 1)));
    }
    return note
        + (forecast.hasLeadsAndLags()
            ? "\nThe sum allows for leads and lags between the assets."
            : "");
  }

  private Table<Integer> leastVariance(double[] least) {
    return Table.of(
            "Minimum-variance weights, step 1" + (view.longOnly() ? ", long only" : ""),
            least.length)
        .note("Their volatility is " + Numbers.significant(view.volatility(least), 4) + ".")
        .text("asset", view.forecast().assets()::get)
        .number("weight", Numbers.fixed(4), i -> least[i])
        .atMost(50, "--format csv has them all");
  }
}
