package org.vecgarch.operation.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;

/** Draws data from a saved model. */
final class SimulateOperation {
  private static final LocalDate FIRST_DAY = LocalDate.of(2005, 1, 3);
  private static final int DIGITS = 10;

  /** The largest logarithm of a price that a double holds, with room to spare. */
  private static final double LARGEST_LOG = 690;

  private enum Outset {
    TODAY,
    LONG_RUN
  }

  private static final Option<Integer> OBSERVATIONS =
      Option.whole(
          "observations", 1, 1_000_000, "How many returns. There is one more row of prices");
  private static final Option<Outset> START =
      Option.choice(
          "start",
          Outset.TODAY,
          "From the state after the model's sample, or from its usual covariance. A model file"
              + " without its sample takes long-run");
  private static final Option<Boolean> MEASURES =
      Option.flag(
          "measures",
          "For a model with a measure: prints the variances that were drawn with those prices, in"
              + " their place");

  static final Operation OPERATION =
      new Operation(
          "Draws prices from a model, starting at 100, on weekdays or at its own frequency. A model"
              + " of levels gives levels from 0, and one of values gives values.",
          List.of("model.json --observations 1000 --seed 7 > prices.csv"),
          List.of(Operation.MODEL),
          Operation.all(List.of(OBSERVATIONS, Operation.SEED, START, MEASURES), Data.REGRESSION),
          List.of(Format.CSV, Format.EXCEL),
          SimulateOperation::result);

  private SimulateOperation() {}

  private static Result result(Call call) {
    int observations =
        call.find(OBSERVATIONS)
            .orElseThrow(() -> new InputException("give --observations: how many returns to draw"));
    Model model = ModelData.of(call).model();
    Regressors values =
        new Data(call).regressorsFor(model).map(RegressorFile::inOrder).orElse(Regressors.NONE);
    Optional<Panel> past = model.memory().returns().filter(any -> call.get(START) == Outset.TODAY);
    Call.require(
        past.isPresent() || !call.find(START).equals(Optional.of(Outset.TODAY)),
        "this model file does not hold its last state; fit the model again");
    Simulator simulator = Simulator.of(model, call.get(Operation.SEED));
    Simulator.Sample sample =
        past.map(rows -> simulator.after(rows, observations, values))
            .orElseGet(() -> simulator.sample(observations, 0, values));
    Panel panel = sample.returns();
    DMatrixRMaj rows = panel.quantity() == Quantity.VALUES ? panel.returns() : sums(panel);
    if (panel.quantity() == Quantity.RETURNS) {
      Arrays.setAll(rows.data, e -> 100 * Math.exp(rows.data[e]));
    }
    Frequency frequency = model.basis().frequency();
    List<LocalDate> dates =
        Stream.iterate(
                past.flatMap(own -> own.date(own.days() - 1)).orElse(FIRST_DAY),
                date -> next(date, frequency))
            .skip(past.isPresent() && panel.quantity() == Quantity.VALUES ? 1 : 0)
            .limit(rows.numRows)
            .toList();
    Index assets = Index.assets(panel.assets());
    Index days = Index.of("date", dates.subList(dates.size() - panel.days(), dates.size()));
    Array prices = Array.of(rows.data, Index.of("date", dates), assets);
    Supplier<Array> measures = () -> Array.of(measures(panel).data, days, assets);
    Supplier<CovariancePath> path = new Lazy<>(sample::covariances);
    Result result = new Result().about(panel);
    result.put("frequency", "How far apart the rows are, such as daily.", frequency);
    result.part("prices", "Or levels, or values, for a model of those.", () -> prices);
    result.part("returns", "The log-returns.", () -> Array.of(panel.returns().data, days, assets));
    result.part("measures", "Each day's drawn variance, from a model with a measure.", measures);
    result.part(
        "volatilities",
        "Those that each day was drawn with.",
        () -> Array.rows(days, assets, t -> Matrices.deviations(path.get().covariance(t))));
    result.part(
        "covariance_matrices",
        "A matrix for each day.",
        () -> Array.matrices(days, panel.assets(), path.get()::covariance));
    return result
        .layout(Format.CSV, () -> (call.get(MEASURES) ? measures.get() : prices).rounded(DIGITS))
        .layout(Format.TEXT, () -> Page.of().say("Simulated: " + panel.describe() + "."));
  }

  /** As fractions squared. */
  private static DMatrixRMaj measures(Panel panel) {
    return panel.inUnits(false).measures().byName().values().stream()
        .findFirst()
        .orElseThrow(
            () -> new InputException("the model was fitted without a measure, so it draws none"));
  }

  private static LocalDate next(LocalDate date, Frequency frequency) {
    LocalDate next = frequency.plus(date, 1);
    return next.equals(date.plusDays(1)) && next.getDayOfWeek() == DayOfWeek.SATURDAY
        ? next.plusDays(2)
        : next;
  }

  /** Log-prices or levels, from zero. */
  private static DMatrixRMaj sums(Panel panel) {
    double[] returns = panel.inUnits(false).returns().data;
    int n = panel.dimension();
    DMatrixRMaj logs = new DMatrixRMaj(panel.days() + 1, n);
    for (int e = 0; e < returns.length; e++) {
      logs.data[e + n] = logs.data[e] + returns[e];
      if (panel.quantity() == Quantity.RETURNS && Math.abs(logs.data[e + n]) > LARGEST_LOG) {
        throw new InputException(
            "the price of %s leaves the range of numbers after %s steps; simulate fewer"
                .formatted(panel.assets().get(e % n), e / n));
      }
    }
    return logs;
  }
}
