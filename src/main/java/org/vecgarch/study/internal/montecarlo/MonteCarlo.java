package org.vecgarch.study.internal.montecarlo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.forecast.Simulator;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.fitting.Contest;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Fits of every model to samples drawn from a known truth. Tasks are numbered by replication first,
 * so more replications only add tasks at the end.
 */
public final class MonteCarlo implements Study {
  private static final String TRUTH = "truth";
  private static final String REPLICATE = "replicate";

  /** What simulating, starting a search and scoring cost, however short the sample. */
  private static final double SECONDS_PER_MODEL = 5e-4;

  /** One truth at one sample size. */
  private record Design(int truth, List<String> assets, int observations, double seconds) {}

  private final StudyInputs inputs;
  private final Settings settings;
  private final Settings.Replications plan;
  private final List<List<String>> assetSets;
  private final List<Design> designs = new ArrayList<>();
  private final Fitting fitting;
  private final String family;
  private final Map<Integer, Model> truths = new ConcurrentHashMap<>();

  public MonteCarlo(StudyInputs inputs, Settings settings) {
    this.inputs = inputs;
    this.settings = settings;
    plan = settings.monteCarlo();
    assetSets =
        plan.fitsTruth()
            ? inputs.dimensions(settings).stream()
                .map(n -> inputs.panel().assets().subList(0, n))
                .toList()
            : List.of(inputs.model(plan.truth()).assets());
    fitting = new Fitting(inputs, settings, assetSets);
    family =
        plan.fitsTruth() ? settings.entry(plan.truth()).model() : inputs.model(plan.truth()).name();
    for (int truth = 0; truth < assetSets.size(); truth++) {
      List<String> assets = assetSets.get(truth);
      for (int observations : plan.observations()) {
        int days = observations + plan.freshDays();
        double seconds =
            settings.models().stream()
                .mapToDouble(
                    model ->
                        fitting.seconds(model, assets, observations)
                            + 1e-6 * days * assets.size()
                            + SECONDS_PER_MODEL)
                .sum();
        designs.add(
            new Design(
                truth,
                assets,
                observations,
                seconds
                    + Contest.seconds(
                        assets.size(), days, settings.models().size(), plan.portfolios())));
      }
    }
    requireRegressors();
    if (plan.shocks().isPresent()
        && (plan.fitsTruth()
            ? !settings
                .entry(plan.truth())
                .estimator()
                .isElliptical(settings.entry(plan.truth()).options())
            : inputs.model(plan.truth()).dynamics().law().isPresent())) {
      throw new InputException(
          "the truth's dynamics were fitted with its own shocks, so monte-carlo.shocks must be"
              + " truth");
    }
    if ((long) plan.replications() * designs.size() > Integer.MAX_VALUE) {
      throw new InputException("the study has too many tasks; lower monte-carlo.replications");
    }
  }

  private void requireRegressors() {
    if (!plan.fitsTruth()) {
      inputs.regressors().select(inputs.model(plan.truth()).regressors());
    }
    int days = Collections.max(plan.observations()) + plan.freshDays();
    if (inputs.regressors().rows() < days) {
      throw new InputException(
          "the regressors have %s rows, and monte-carlo.observations with fresh-days needs %s"
              .formatted(inputs.regressors().rows(), days));
    }
  }

  @Override
  public List<Stage> stages() {
    int tasks = plan.replications() * designs.size();

    return List.of(
        new Stage(
            TRUTH,
            assetSets.size(),
            task ->
                plan.fitsTruth()
                    ? fitting.seconds(plan.truth(), assetSets.get(task), inputs.panel().days())
                    : 0,
            List.of(
                Output.table(
                        ModelRow.class,
                        assetSets.size(),
                        2 * parameters(List.of(family)) / designs.size())
                    .passedOn()),
            (task, earlier, out) -> writeTruth(task, out)),
        new Stage(
            REPLICATE,
            tasks,
            task -> designs.get(task % designs.size()).seconds,
            replicated(),
            this::replicate),
        new Summaries(
                settings,
                REPLICATE,
                designs.size(),
                fitRows(),
                parameters(settings.models()),
                estimatedParameters())
            .stage());
  }

  private List<Output> replicated() {
    double replications = plan.replications();
    double scores = 2 * replications * designs.size() * settings.models().size();
    Output parameters =
        fitting.parameterOutput(
            replications
                * (keepsParameters() ? parameters(settings.models()) : estimatedParameters()),
            assetSets.get(assetSets.size() - 1).size());
    return Output.without(
        settings.omit(),
        Output.table(FitRow.class, replications * fitRows(), 2.5).passedOn(),
        Summaries.readParameters(settings) ? parameters.passedOn() : parameters,
        Output.table(ScoreRow.class, scores, 4).passedOn(),
        Output.table(TruthLossRow.class, scores, 2).passedOn());
  }

  private boolean keepsParameters() {
    return !settings.omit().contains("parameters");
  }

  // The three counts below are of one replication.

  private double parameters(List<String> models) {
    return designs.stream()
        .mapToDouble(design -> fitting.parameterRows(models, design.assets.size()))
        .sum();
  }

  private double estimatedParameters() {
    return parameters(settings.models().stream().filter(this::isOfTheTruthsFamily).toList());
  }

  private boolean isOfTheTruthsFamily(String model) {
    return settings.entry(model).model().equals(family);
  }

  private double fitRows() {
    return designs.stream().mapToDouble(design -> fitting.fitRows(design.assets)).sum();
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return table == ModelRow.class
        ? Set.of("replication", "observations", "origin", "origin_day")
        : Set.of("origin", "origin_day");
  }

  @Override
  public List<Size> largestFits() {
    Design largest = designs.get(designs.size() - 1);
    Stream<Size> truth =
        plan.fitsTruth()
            ? Stream.of(new Size(plan.truth(), largest.assets.size(), inputs.panel().days()))
            : Stream.of();
    return Stream.concat(
            truth,
            settings.models().stream()
                .map(model -> new Size(model, largest.assets.size(), largest.observations)))
        .toList();
  }

  private void writeTruth(int task, Consumer<Record> out) {
    int dimension = assetSets.get(task).size();
    Model truth = plan.fitsTruth() ? fitTruth(dimension) : inputs.model(plan.truth());
    out.accept(
        new ModelRow(
            Key.of(dimension, truth.name()),
            ModelFile.toJson(plan.shocks().map(truth::withDistribution).orElse(truth))));
  }

  private Model fitTruth(int dimension) {
    return fitting
        .fit(Key.of(dimension, plan.truth()), inputs.panel().first(dimension), row -> {})
        .filter(Fit::converged)
        .map(Fit::model)
        .orElseThrow(
            () ->
                new InputException(
                    "the truth, %s on %s assets, did not converge on the data; try it with fit --save, and give the file as monte-carlo.truth"
                        .formatted(plan.truth(), dimension)));
  }

  private void replicate(int task, Stage.Earlier earlier, Consumer<Record> out) {
    Design design = designs.get(task % designs.size());
    Model truth =
        truths.computeIfAbsent(
            design.truth,
            index ->
                ModelFile.fromJson(
                    earlier.of(TRUTH, index, index + 1).list(ModelRow.class).get(0).json(),
                    "the truth"));
    Key key =
        new Key(
            task / designs.size() + 1,
            design.observations,
            null,
            null,
            null,
            design.assets.size(),
            "");
    String identity =
        "replication/" + key.dimension() + "/" + key.observations() + "/" + key.replication();
    Map<String, Model> fitted = new LinkedHashMap<>();
    Simulator.Sample simulation;
    try {
      simulation =
          Simulator.of(truth, Digest.random(settings.fit().seed(), identity).nextLong())
              .sample(design.observations + plan.freshDays(), plan.burnIn(), inputs.regressors());
    } catch (ArithmeticException | InputException e) {
      RuntimeException cause = new ArithmeticException("the truth's simulation exploded");
      settings
          .models()
          .forEach(
              model ->
                  out.accept(
                      FitRow.of(
                          key.withModel(model),
                          Attempt.failed(
                              settings.entry(model).model(),
                              settings.fit(),
                              cause,
                              System.nanoTime()))));
      return;
    }
    Panel training = simulation.returns().rows(0, design.observations);
    for (String model : settings.models()) {
      fitting
          .fit(key.withModel(model), training, out)
          .ifPresent(
              fit -> {
                if (keepsParameters()
                    || (Summaries.readParameters(settings) && isOfTheTruthsFamily(model))) {
                  fitting.parameters(key.withModel(model), fit, training, Optional.of(truth), out);
                }
                fitted.put(model, fit.model());
              });
    }
    new Scoring(settings, key, simulation, fitted).write(out);
  }
}
