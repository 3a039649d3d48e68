package org.vecgarch.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.forecast.Simulator;
import org.vecgarch.report.internal.render.Csv;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.spark.internal.store.Locations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    sortOptions = false,
    description =
        "Prints a CSV of prices drawn from a saved model, starting at 100, on weekdays or at its"
            + " own frequency. A model of levels gives levels from 0, and one of values gives"
            + " values.",
    footer = {
      "",
      "Example:",
      "  vecgarch simulate model.json --observations 1000 --seed 7 > prices.csv"
    })
final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_DAYS = 1_000_000;
  private static final LocalDate FIRST_DAY = LocalDate.of(2005, 1, 3);
  private static final MathContext DIGITS = new MathContext(10);

  /** The largest logarithm of a price that a double holds, with room to spare. */
  private static final double LARGEST_LOG = 690;

  private final Console console;

  @Parameters(paramLabel = "MODEL.json", description = "A model from fit --save.")
  private String modelFile;

  @Option(
      names = "--observations",
      paramLabel = "T",
      required = true,
      description = "How many returns; there is one more row of prices.")
  private int observations;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
  private long seed = 1;

  @Option(
      names = "--format",
      paramLabel = "csv|excel",
      description = "excel is CSV for a spreadsheet (default: csv).")
  private String format = "csv";

  @Mixin private RegressorOption regressors;

  SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (observations < 1 || observations > MOST_DAYS) {
      throw new InputException(
          "--observations must be from 1 to %s, not %s".formatted(MOST_DAYS, observations));
    }
    Csv csv = Names.choose("format", format, Csv.class);
    Model model = ModelFile.read(Locations.source(modelFile));
    Regressors values =
        regressors.readFor(model, note -> {}).map(RegressorFile::inOrder).orElse(Regressors.NONE);
    Panel sample = Simulator.of(model, seed).sample(observations, 0, values).returns();
    boolean prices = sample.quantity() == Quantity.RETURNS;
    DMatrixRMaj rows = sample.quantity() == Quantity.VALUES ? sample.returns() : sums(sample);
    console.out().print(csv.header(Table.prefixed("date", model.assets().stream())));
    LocalDate date = FIRST_DAY;
    for (int t = 0; t < rows.numRows; t++) {
      console
          .out()
          .print(
              csv.line(
                  Stream.concat(
                          Stream.of(date),
                          Arrays.stream(Matrices.row(rows, t))
                              .mapToObj(
                                  value ->
                                      new BigDecimal(
                                          prices ? 100 * Math.exp(value) : value, DIGITS)))
                      .toList()));
      date = next(date, model.basis().frequency());
    }
    return Main.DONE;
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
