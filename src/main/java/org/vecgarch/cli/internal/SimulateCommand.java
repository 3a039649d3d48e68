package org.vecgarch.cli.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
public final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_DAYS = 1_000_000;
  private static final LocalDate FIRST_DAY = LocalDate.of(2005, 1, 3);
  private static final MathContext DIGITS = new MathContext(10);

  /** The largest logarithm of a price that a double holds, with room to spare. */
  private static final double LARGEST_LOG = 690;

  private enum Outset {
    TODAY,
    LONG_RUN
  }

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
      names = "--start",
      paramLabel = "today|long-run",
      description =
          "From the state after the model's sample, or from its usual covariance (default: today,"
              + " if the model file holds its sample).")
  private Optional<String> start = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "csv|excel",
      description = "excel is CSV for a spreadsheet (default: csv).")
  private String format = "csv";

  @Option(
      names = "--measures",
      description =
          "For a model with a measure: prints the variances that were drawn with those prices, in"
              + " their place.")
  private boolean measures;

  @Mixin private RegressorOption regressors;

  public SimulateCommand(Console console) {
    this.console = console;
  }

  /**
   * Simulated data.
   *
   * @param rows prices, levels or values, as the model's data had, with a date for each
   */
  public record Draws(
      Simulator.Sample sample, Frequency frequency, List<LocalDate> dates, DMatrixRMaj rows) {
    /** One for each return, as fractions squared. */
    public DMatrixRMaj measures() {
      return sample.returns().inUnits(false).measures().byName().values().stream()
          .findFirst()
          .orElseThrow(
              () -> new InputException("the model was fitted without a measure, so it draws none"));
    }
  }

  @Override
  public Integer call() {
    Csv csv = Names.choose("format", format, Csv.class);
    Draws draws = simulate();
    DMatrixRMaj rows = measures ? draws.measures() : draws.rows;
    List<LocalDate> dates =
        draws.dates.subList(draws.dates.size() - rows.numRows, draws.dates.size());
    console
        .out()
        .print(csv.header(Table.prefixed("date", draws.sample.returns().assets().stream())));
    for (int t = 0; t < rows.numRows; t++) {
      Stream<BigDecimal> numbers =
          Arrays.stream(Matrices.row(rows, t)).mapToObj(value -> new BigDecimal(value, DIGITS));
      console.out().print(csv.line(Stream.concat(Stream.of(dates.get(t)), numbers).toList()));
    }
    return Exit.DONE;
  }

  public Draws simulate() {
    if (observations < 1 || observations > MOST_DAYS) {
      throw new InputException(
          "--observations must be from 1 to %s, not %s".formatted(MOST_DAYS, observations));
    }
    Model model = ModelFile.read(console.open(modelFile));
    Regressors values =
        regressors
            .readFor(model, console, note -> {})
            .map(RegressorFile::inOrder)
            .orElse(Regressors.NONE);
    Optional<Panel> past = past(model);
    Simulator simulator = Simulator.of(model, seed);
    Simulator.Sample sample =
        past.map(rows -> simulator.after(rows, observations, values))
            .orElseGet(() -> simulator.sample(observations, 0, values));
    Panel panel = sample.returns();
    DMatrixRMaj rows = panel.quantity() == Quantity.VALUES ? panel.returns() : sums(panel);
    if (panel.quantity() == Quantity.RETURNS) {
      Arrays.setAll(rows.data, e -> 100 * Math.exp(rows.data[e]));
    }
    Frequency frequency = model.basis().frequency();
    return new Draws(
        sample,
        frequency,
        Stream.iterate(
                past.flatMap(own -> own.date(own.days() - 1)).orElse(FIRST_DAY),
                date -> next(date, frequency))
            .skip(past.isPresent() && panel.quantity() == Quantity.VALUES ? 1 : 0)
            .limit(rows.numRows)
            .toList(),
        rows);
  }

  /** The days that the draws follow, if any. */
  private Optional<Panel> past(Model model) {
    Optional<Outset> chosen = start.map(name -> Names.choose("start", name, Outset.class));
    Optional<Panel> kept = model.memory().returns();
    if (chosen.equals(Optional.of(Outset.TODAY)) && kept.isEmpty()) {
      throw new InputException("this model file does not hold its last state; fit the model again");
    }
    return kept.filter(any -> !chosen.equals(Optional.of(Outset.LONG_RUN)));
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
