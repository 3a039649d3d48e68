package org.vecgarch.model.internal.book;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.ForecastOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.Forecaster;

/** One past day of a book: its value at risk from the days before, and what it then earned. */
public record Breach(int row, double valueAtRisk, double profit) {
  /** A day of a model without a formula takes so many paths. */
  private static final int PATHS = 2000;

  public boolean occurred() {
    return profit < -valueAtRisk;
  }

  /**
   * The last days of a forecast's data, as far as they have a book and a limit. {@code all} also
   * has its newcomers.
   */
  public static List<Breach> last(
      int days, Forecaster given, Panel all, HeldBook book, double level) {
    Model model = given.model();
    Forecaster forecaster =
        new Forecaster(
            model,
            given.past(),
            new ForecastOptions(given.options().method(), PATHS, given.options().seed()));
    int from = Math.max(0, all.days() - days);
    DailyRisk risks = new DailyRisk(forecaster, book, from, all.days());
    DMatrixRMaj means = forecaster.means(given.past());
    DMatrixRMaj daily = Gaps.ofOneDay(model.shocks(given.past()));
    List<Breach> found = new ArrayList<>();
    Filter.of(model, given.past())
        .walk(
            (row, today) -> {
              if (row >= from) {
                risks
                    .on(row, Matrices.row(means, row), today, forecaster.options().method())
                    .map(risk -> risk.apply(level).valueAtRisk())
                    .filter(Double::isFinite)
                    .ifPresent(limit -> found.add(new Breach(row, limit, book.profit(row, 1))));
              }
              risks.learn(Matrices.row(daily, row), today);
            });
    return found;
  }
}
