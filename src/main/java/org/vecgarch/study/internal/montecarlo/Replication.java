package org.vecgarch.study.internal.montecarlo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.MonteCarloRows.TestRow;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * The second stage: each task draws one sample of one design, and fits and scores every model on
 * it.
 */
record Replication(StudyInputs inputs, Settings settings, Grid grid, Fitting fitting, Truths truths)
    implements Stage.Work {
  static final String STAGE = "replicate";

  /** What simulating, starting a search and scoring cost, however short the sample. */
  private static final double SECONDS_PER_MODEL = 5e-4;

  Stage stage() {
    double[] seconds = grid.designs().stream().mapToDouble(this::seconds).toArray();
    return new Stage(
            STAGE,
            settings.monteCarlo().replications() * grid.size(),
            task -> seconds[task % seconds.length],
            outputs(),
            this)
        .labelled(MonteCarlo.DESIGN, grid::number)
        .reusable(
            grid.size(),
            task ->
                truths.unit(grid.design(task).truth()) + "/" + grid.design(task).observations());
  }

  private double seconds(Grid.Design design) {
    int days = design.observations() + settings.monteCarlo().freshDays();
    return settings.models().stream()
            .mapToDouble(
                model ->
                    fitting.seconds(model, design.assets(), design.observations())
                            * Refits.fits(settings.monteCarlo())
                        + 1e-6 * days * design.dimension()
                        + (settings.monteCarlo().tests()
                            ? Rejections.seconds(design.dimension(), design.observations())
                            : 0)
                        + SECONDS_PER_MODEL)
            .sum()
        + truths.seconds(design.truth(), days)
        + Contest.seconds(
            design.dimension(), days, settings.models().size(), settings.monteCarlo().portfolios());
  }

  private List<Output> outputs() {
    double replications = settings.monteCarlo().replications();
    double scores = 2 * replications * grid.size() * settings.models().size();
    Output parameters =
        fitting.parameterOutput(
            replications * (keepsParameters() ? parameters() : estimates()),
            grid.designs().stream().mapToInt(Grid.Design::dimension).max().orElseThrow());
    List<Output> outputs =
        new ArrayList<>(
            List.of(
                Output.table(FitRow.class, replications * fits(), 2.5).passedOn(),
                Summaries.readParameters(settings) ? parameters.passedOn() : parameters,
                Output.table(ScoreRow.class, scores, 4).passedOn(),
                Output.table(TruthLossRow.class, scores, 4).passedOn()));
    if (settings.monteCarlo().hasTests()) {
      outputs.add(Output.table(TestRow.class, replications * tests(), 2).passedOn());
    }
    return Output.without(settings.omit(), outputs.stream());
  }

  private boolean keepsParameters() {
    return !settings.omit().contains("parameters");
  }

  // The counts of rows below are of one replication.

  double fits() {
    return grid.designs().stream().mapToDouble(design -> fitting.fitRows(design.assets())).sum();
  }

  double tests() {
    return grid.designs().stream()
        .mapToDouble(design -> settings.models().size() * Rejections.count(design.dimension()))
        .sum();
  }

  double parameters() {
    return grid.designs().stream()
        .mapToDouble(design -> fitting.parameterRows(settings.models(), design.dimension()))
        .sum();
  }

  /** Of the parameters that have a true value. */
  double estimates() {
    return grid.designs().stream()
        .mapToDouble(
            design ->
                fitting.parameterRows(
                    settings.models().stream()
                        .filter(model -> isOfTheFamily(model, design))
                        .toList(),
                    design.dimension()))
        .sum();
  }

  boolean wantsParameters(String model, Grid.Design design) {
    return keepsParameters()
        || (Summaries.readParameters(settings) && isOfTheFamily(model, design));
  }

  private boolean isOfTheFamily(String model, Grid.Design design) {
    return settings.isGiven(model) || settings.entry(model).model().equals(design.truth().family());
  }

  boolean holdsContest(Grid.Design design) {
    return Contest.isHeld(design.dimension()) && settings.monteCarlo().portfolios() > 0;
  }

  @Override
  public void run(int task, Stage.Earlier earlier, Consumer<Record> out) {
    inherit(task, List.of(), earlier, out);
  }

  @Override
  public void inherit(int task, List<Record> rows, Stage.Earlier earlier, Consumer<Record> out) {
    Grid.Design design = grid.design(task);
    new Trial(
            this,
            design,
            truths.population(design.place(), earlier),
            design.key(task / grid.size() + 1),
            rows)
        .write(out);
  }
}
