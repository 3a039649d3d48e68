package org.vecgarch.report.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.Release;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.forecast.Hindsight;
import org.vecgarch.report.internal.render.HtmlPage;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Table;

/** A forecast for people. */
public record ForecastText(ForecastView view) {
  public String print() {
    return Stream.concat(
            desk().map(own -> subject() + "\n" + String.join("\n", own.answer()) + "\n").stream(),
            tables().stream().map(Table::toText))
        .collect(Collectors.joining("\n"));
  }

  /** The notes go into it, since a page is passed on without them otherwise. */
  public String toHtml(List<String> notes) {
    Page page =
        new Page(
            view.desk().isPresent() ? "Risk report" : "Forecast",
            subject(),
            "Made with vecgarch " + Release.version() + ".");
    desk().ifPresent(own -> own.answer().forEach(page::say));
    notes.forEach(page::say);
    desk().flatMap(DeskTables::chart).ifPresent(page::add);
    tables().forEach(page::add);
    return HtmlPage.render(page);
  }

  private Optional<DeskTables> desk() {
    return view.desk().map(own -> new DeskTables(own, view.panel()));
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

  private List<Table> tables() {
    Model model = view.model();
    Forecast forecast = view.forecast();
    List<String> assets = forecast.assets();
    List<String> shown = assets.subList(0, Pair.leading(assets.size()));
    List<Table> tables = new ArrayList<>(desk().map(DeskTables::tables).orElse(List.of()));
    tables.add(volatilities(shown));
    if (!model.meanTerms().isEmpty()) {
      tables.add(
          new Table(
              "Expected " + model.basis().quantity().noun(),
              view.gap().orElse(""),
              Table.prefixed("step", shown.stream()),
              1,
              view.steps()
                  .mapToObj(
                      step ->
                          Table.numbers(
                              "" + step, Arrays.copyOf(forecast.mean(step), shown.size())))
                  .toList()));
    }
    // A book's matrices would push its risk off the screen.
    boolean matrices = view.desk().isEmpty();
    if (matrices) {
      tables.addAll(matrices(", step 1", forecast.covariance(1)));
    }
    view.leastVariance(1).map(this::leastVariance).ifPresent(tables::add);
    if (matrices && forecast.horizon() > 1) {
      tables.addAll(
          matrices(", summed over " + forecast.horizon() + " steps", forecast.summedCovariance()));
    }
    return tables;
  }

  private List<Table> matrices(String span, DMatrixRMaj covariance) {
    List<String> assets = view.forecast().assets();
    return List.of(
        Table.matrix("Covariance" + span, assets, covariance),
        Table.matrix("Correlation" + span, assets, Matrices.correlation(covariance)));
  }

  private Table volatilities(List<String> shown) {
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
    return new Table(
        title,
        view.exposure().map(this::note).orElse(""),
        Table.prefixed(
            "step",
            Stream.concat(
                shown.stream(),
                view.exposure().stream()
                    .flatMap(
                        any -> Stream.of(ofReturns ? "portfolio" : "weighted sum", "VaR", "ES")))),
        1,
        IntStream.concat(view.steps(), IntStream.of(Exposure.SUMMED))
            .mapToObj(step -> row(step, shown.size()))
            .toList());
  }

  private List<Table.Entry> row(int step, int shown) {
    return Table.numbers(
        step == Exposure.SUMMED ? "summed" : "" + step,
        Vectors.concatenate(
            Arrays.copyOf(Matrices.deviations(view.covariance(step)), shown),
            view.exposure()
                .map(exposure -> exposure.risk(step))
                .map(
                    risk ->
                        new double[] {
                          risk.volatility(), risk.valueAtRisk(), risk.expectedShortfall()
                        })
                .orElse(new double[0])));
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

  private Table leastVariance(double[] least) {
    return new Table(
            "Minimum-variance weights, step 1" + (view.longOnly() ? ", long only" : ""),
            "Their volatility is " + Numbers.significant(view.volatility(least), 4) + ".",
            List.of("asset", "weight"),
            1,
            IntStream.range(0, least.length)
                .mapToObj(
                    i -> Table.row(view.forecast().assets().get(i), Numbers.fixed(least[i], 4)))
                .toList())
        .firstRows(50, "--format csv has them all");
  }
}
