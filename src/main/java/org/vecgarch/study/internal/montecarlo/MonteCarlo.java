package org.vecgarch.study.internal.montecarlo;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.study.internal.config.Replications;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.fitting.Loss;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Fits of every model to samples drawn from known truths. Tasks are numbered by replication first,
 * so more replications only add tasks at the end.
 */
public final class MonteCarlo implements Study {
  static final String DESIGN = "design";

  private static final int MOST_TRIES = 10;

  private final Regressors regressors;
  private final Settings settings;
  private final Grid grid;
  private final Truths truths;
  private final Replication replication;

  public MonteCarlo(StudyInputs inputs, Settings settings) {
    this.settings = settings;
    regressors = inputs.regressors();
    Replications plan = settings.monteCarlo();

    grid = new Grid(Truth.list(inputs, settings), plan.observations());

    if ((long) plan.replications() * grid.size() > Integer.MAX_VALUE) {
      throw new InputException("the study has too many tasks; lower monte-carlo.replications");
    }
    Fitting fitting =
        new Fitting(inputs, settings, grid.truths().stream().map(Truth::assets).toList());
    truths = new Truths(inputs, settings, grid, fitting);
    replication = new Replication(inputs, settings, grid, fitting, truths);
    int days = Collections.max(plan.observations()) + plan.freshDays();
    if (inputs.regressors().rows() < days) {
      throw new InputException(
          "the regressors have %s rows, and monte-carlo.observations with fresh-days needs %s"
              .formatted(inputs.regressors().rows(), days));
    }
  }

  @Override
  public List<Stage> stages() {
    return List.of(
        truths.stage(), replication.stage(), new Summaries(settings, grid, replication).stage());
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return table == ModelRow.class
        ? Set.of("replication", "observations", "origin", "origin_day")
        : Set.of("origin", "origin_day");
  }

  @Override
  public List<Column> furtherColumns(Class<? extends Record> table) {
    if (table == DesignRow.class) {
      return grid.columns().values().stream().map(name -> new Column(name, double.class)).toList();
    }
    return Stream.concat(
            Loss.columns(settings, table).stream(), Stream.of(new Column(DESIGN, int.class)))
        .toList();
  }

  public void rehearseTruths() {
    truths.rehearse();
  }

  /** One replication's returns, as its models got them. Both numbers count from 1. */
  public Simulator.Sample draw(int design, int replication) {
    if (design > grid.size() || replication > settings.monteCarlo().replications()) {
      throw new InputException(
          "the study has %s design(s) and %s replication(s)"
              .formatted(grid.size(), settings.monteCarlo().replications()));
    }
    Grid.Design own = grid.design(design - 1);
    return truths.population(own.truth()).draw(own.key(replication), settings, regressors);
  }

  public int observations(int design) {
    return grid.design(design - 1).observations();
  }

  /** The first that can be drawn. */
  @Override
  public Panel sample() {
    for (int replication = 1; ; replication++) {
      try {
        return draw(1, replication).returns();
      } catch (ArithmeticException exploded) {
        if (replication == Math.min(MOST_TRIES, settings.monteCarlo().replications())) {
          throw new InputException(
              "the first design gives no sample: " + exploded.getMessage(), exploded);
        }
      }
    }
  }

  @Override
  public List<Size> largestFits() {
    int dimension = grid.designs().stream().mapToInt(Grid.Design::dimension).max().orElseThrow();
    return Stream.concat(
            grid.truths().stream().flatMap(truths::sizes).distinct(),
            settings.models().stream()
                .map(model -> new Size(model, dimension, Collections.max(grid.observations()))))
        .toList();
  }
}
