package org.vecgarch.study.internal.montecarlo;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Fit;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.config.Shocks;
import org.vecgarch.study.internal.config.TruthEntry;
import org.vecgarch.study.internal.fitting.Fitting;
import org.vecgarch.study.internal.function.Rehearsal;
import org.vecgarch.study.internal.function.UserFunction;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.ModelRow;
import org.vecgarch.study.internal.table.Stored;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * The first stage of a Monte Carlo study: it fits what the truths need of the data, and stores
 * them.
 */
final class Truths {
  private static final String STAGE = "truth";

  /** Whose residuals are resampled for a truth of other assets than the data's. */
  private static final String USUAL_RESIDUALS = "dcc";

  /** One day's residuals on their way to the replications. */
  @Stored("residuals")
  record ResidualRow(List<Double> noise) {}

  /** Whether a function's returns are in per cent. */
  @Stored("units")
  record UnitsRow(boolean percent) {}

  private final StudyInputs inputs;
  private final Settings settings;
  private final Grid grid;
  private final Fitting fitting;

  /** The truths of one sweep, or with other shocks, rest on one fit. */
  private final Map<Key, Model> fits = new ConcurrentHashMap<>();

  private final Map<Integer, Drawing> populations = new ConcurrentHashMap<>();

  Truths(StudyInputs inputs, Settings settings, Grid grid, Fitting fitting) {
    this.inputs = inputs;
    this.settings = settings;
    this.grid = grid;
    this.fitting = fitting;
    for (Truth truth : grid.truths()) {
      truth.known().ifPresent(model -> inputs.regressors().select(model.regressors()));
      String drawn =
          truth
              .known()
              .map(model -> model.measure().orElse(Measures.NONE))
              .or(() -> truth.entry().model().map(ModelEntry::measure))
              .orElse(Measures.NONE);
      settings
          .entries()
          .forEach(
              entry -> entry.requireMeasureOf("the truth '" + truth.entry().name() + "'", drawn));
      if (isResampled(truth) && truth.assets().size() > inputs.panel().dimension()) {
        throw new InputException(
            "the truth '%s' has %s assets, and the data has residuals of %s to resample"
                .formatted(
                    truth.entry().name(), truth.assets().size(), inputs.panel().dimension()));
      }
    }
  }

  private static boolean isResampled(Truth truth) {
    return truth.shocks().kind() == Shocks.Kind.RESAMPLED;
  }

  /** The model whose residuals are resampled, unless they are the truth's own or none are. */
  private Optional<String> residualModel(Truth truth) {
    return isResampled(truth)
        ? settings
            .monteCarlo()
            .residuals()
            .or(
                () ->
                    Optional.of(USUAL_RESIDUALS)
                        .filter(any -> !inputs.panel().assets().containsAll(truth.assets())))
        : Optional.empty();
  }

  /** The fits to the data that a truth needs. */
  Stream<Study.Size> sizes(Truth truth) {
    return Stream.concat(
            truth.entry().fitted().map(ModelEntry::name).stream(), residualModel(truth).stream())
        .map(model -> new Study.Size(model, truth.assets().size(), inputs.panel().days()));
  }

  Stage stage() {
    List<Truth> all = grid.truths();
    double numbers =
        all.stream()
            .filter(truth -> truth.entry().function().isEmpty())
            .mapToDouble(
                truth -> fitting.parameterRows(List.of(truth.family()), truth.assets().size()))
            .average()
            .orElse(0);
    Stream<Output> units =
        all.stream()
            .filter(truth -> truth.entry().function().isPresent())
            .limit(1)
            .map(truth -> Output.message(UnitsRow.class, all.size(), 0));
    Stream<Output> residuals =
        all.stream()
            .filter(Truths::isResampled)
            .limit(1)
            .map(
                truth ->
                    Output.message(
                        ResidualRow.class,
                        (double) all.stream().filter(Truths::isResampled).count()
                            * inputs.panel().days(),
                        truth.assets().size()));
    return new Stage(
            STAGE,
            all.size(),
            task ->
                sizes(all.get(task))
                    .mapToDouble(
                        size ->
                            fitting.seconds(
                                size.model(),
                                inputs.panel().assets().subList(0, size.dimension()),
                                size.days()))
                    .sum(),
            Stream.concat(
                    Stream.of(Output.table(ModelRow.class, all.size(), 2 * numbers).passedOn()),
                    Stream.concat(residuals, units))
                .toList(),
            (task, earlier, out) -> write(all.get(task), out))
        .labelled(MonteCarlo.DESIGN, grid::firstOf)
        .reusable(all.size(), place -> unit(all.get(place)));
  }

  /** All that a truth's numbers depend on, of what may change when a study grows. */
  String unit(Truth truth) {
    TruthEntry entry = truth.entry();
    Stream<String> fitted =
        sizes(truth)
            .map(size -> settings.entry(size.model()))
            .map(own -> own.model() + own.options().specification());
    String parts =
        Stream.of(
                truth.assets(),
                truth.shocks(),
                entry.correlation(),
                entry.function().map(FunctionEntry::anywhere),
                truth.known().map(ModelFile::toJson),
                entry.file().map(inputs::model).map(ModelFile::toJson),
                fitted.toList(),
                entry.parameters().entrySet().stream()
                    .map(given -> given.getKey() + Json.compact(given.getValue()))
                    .toList())
            .toList()
            .toString();
    return Digest.of(parts.getBytes(StandardCharsets.UTF_8));
  }

  private void write(Truth truth, Consumer<Record> out) {
    if (truth.entry().function().isPresent()) {
      out.accept(new UnitsRow(FunctionTruth.drawsPercent(function(truth), truth.assets(), rows())));
      return;
    }
    int n = truth.assets().size();
    Optional<Model> fitted = truth.entry().fitted().map(entry -> fit(entry.name(), n));
    Model model =
        truth
            .known()
            .orElseGet(
                () ->
                    Truth.explained(
                        truth.entry(), () -> Truth.altered(truth.entry(), fitted.orElseThrow())));
    out.accept(
        new ModelRow(
            Key.of(n, model.name()), ModelFile.toJson(truth.driven(model).withoutHistory())));
    if (isResampled(truth)) {
      Model source =
          residualModel(truth)
              .map(name -> fit(name, n))
              .or(() -> fitted)
              .or(() -> truth.entry().file().map(inputs::model))
              .orElse(model);
      for (double[] day :
          Matrices.toArrays(Simulator.residuals(source, inputs.panel().select(source.assets())))) {
        out.accept(new ResidualRow(Arrays.stream(day).boxed().toList()));
      }
    }
  }

  private Model fit(String model, int dimension) {
    Key key = Key.of(dimension, model);
    // Not computeIfAbsent, which would make other keys wait for this fit.
    if (!fits.containsKey(key)) {
      Panel data = inputs.panel().first(dimension);
      fits.put(
          key,
          fitting
              .fit(key, data, row -> {})
              .filter(Fit::converged)
              .map(Fit::model)
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s on %s assets did not converge on the data; try it with fit --save, and give the file as monte-carlo.truth"
                              .formatted(model, dimension))));
    }
    return fits.get(key);
  }

  private UserFunction function(Truth truth) {
    return inputs.function(truth.entry().function().orElseThrow());
  }

  private int rows() {
    return grid.observations().get(0) + settings.monteCarlo().freshDays();
  }

  /** Tries each function at its first design. */
  void rehearse() {
    Groups.of(
            grid.truths().stream().filter(truth -> truth.entry().function().isPresent()).toList(),
            truth -> truth.entry().name())
        .values()
        .forEach(same -> Rehearsal.truth(function(same.get(0)), rows(), same.get(0).assets()));
  }

  /** About how long one sample takes, if a function draws it. */
  double seconds(Truth truth, int days) {
    return truth
        .entry()
        .function()
        .map(any -> function(truth).code().seconds(truth.assets().size(), days))
        .orElse(0.0);
  }

  Drawing population(int place, Stage.Earlier earlier) {
    return populations.computeIfAbsent(
        place, any -> population(grid.truths().get(place), earlier.of(STAGE, place, place + 1)));
  }

  /** Without a journal. */
  Drawing population(Truth truth) {
    List<Record> rows = new ArrayList<>();
    write(truth, rows::add);
    return population(
        truth,
        new TableReader() {
          @Override
          public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
            rows.stream().filter(type::isInstance).map(type::cast).forEach(action);
          }
        });
  }

  private Drawing population(Truth truth, TableReader rows) {
    if (truth.entry().function().isPresent()) {
      return new FunctionTruth(
          function(truth), truth.assets(), rows.list(UnitsRow.class).get(0).percent);
    }
    return Population.of(
        truth,
        ModelFile.fromJson(rows.list(ModelRow.class).get(0).json(), "the truth"),
        Optional.of(rows)
            .filter(own -> isResampled(truth))
            .map(
                own ->
                    new DMatrixRMaj(
                        own.list(ResidualRow.class).stream()
                            .map(row -> Vectors.of(row.noise))
                            .toArray(double[][]::new))));
  }
}
