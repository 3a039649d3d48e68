package org.vecgarch.spark.internal.runner;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.spark.SparkContext;
import org.vecgarch.data.Panel;
import org.vecgarch.evaluate.internal.starts.Attempt.Status;
import org.vecgarch.model.Model;
import org.vecgarch.spark.internal.store.Locations;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.TruthLossRow;
import org.vecgarch.study.internal.table.Rows.Criteria;
import org.vecgarch.study.internal.table.Rows.FitRow;
import org.vecgarch.study.internal.table.Rows.ParameterRow;
import org.vecgarch.study.internal.table.Rows.Sample;
import org.vecgarch.study.internal.table.Rows.ScoreRow;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.Study;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * A Monte Carlo study of a VEC whose fits are replaced by the truth with noise: the rows of a large
 * study, without its cost.
 */
public record StandIn(Study real, Model truth) implements Study {
  static StudyInputs inputs(String truthFile, int replications) {
    return StudyInputs.load(
        ConfigFiles.parse(
            "a stand-in",
            "study = monte-carlo, models = vec, monte-carlo { truth = \"%s\", observations = 1258, replications = %s }"
                .formatted(truthFile, replications),
            Locations::source),
        Locations::source,
        note -> {});
  }

  private static Study of(StudyInputs inputs) {
    return new StandIn(
        Studies.of(inputs), inputs.model(inputs.settings().monteCarlo().files().get(0)));
  }

  /** Runs it as any study is run. */
  public static void run(SparkContext spark, String truthFile, int replications, Path out) {
    run(spark, inputs(truthFile, replications), out, Limits::standard);
  }

  static void run(SparkContext spark, StudyInputs inputs, Path out, IntFunction<Limits> limits) {
    ResultFolder folder = ResultFolder.at(out.toString());
    new StudyRunner(
            new Workload(inputs, StandIn::of, folder),
            folder,
            new Cluster(spark),
            limits,
            line -> {})
        .run(() -> true);
  }

  @Override
  public List<Stage> stages() {
    return real.stages().stream()
        .map(
            stage ->
                stage.name().equals("replicate")
                    ? new Stage(
                        stage.name(),
                        stage.tasks(),
                        stage.seconds(),
                        stage.outputs(),
                        (task, earlier, out) -> replicate(task, out))
                    : stage)
        .toList();
  }

  private void replicate(int task, Consumer<Record> out) {
    java.util.SplittableRandom random = new java.util.SplittableRandom(task);
    Key key = new Key(task + 1, 1258, null, null, null, truth.assets().size(), "vec");
    out.accept(
        new FitRow(
            key,
            "interior",
            "path",
            task % 50 == 7 ? Status.NOT_CONVERGED : Status.CONVERGED,
            "",
            true,
            random.nextGaussian(),
            40,
            500,
            18,
            0));
    truth.parameters().stream()
        .flatMap(parameter -> parameter.entries().stream())
        .forEach(
            entry ->
                out.accept(
                    new ParameterRow(
                        key,
                        entry.name(),
                        entry.row() + 1,
                        entry.column() + 1,
                        entry.value() + 0.01 * random.nextGaussian(),
                        Double.NaN,
                        Double.NaN,
                        entry.value(),
                        "on a constraint")));
    for (Sample sample : Sample.values()) {
      out.accept(
          new ScoreRow(
              key,
              sample,
              new Criteria(
                  500,
                  random.nextGaussian(),
                  random.nextDouble(),
                  random.nextDouble(),
                  random.nextDouble(),
                  Map.of()),
              1,
              1));
      out.accept(
          new TruthLossRow(
              key,
              sample,
              random.nextDouble(),
              random.nextDouble(),
              random.nextDouble(),
              random.nextDouble(),
              Double.NaN));
    }
  }

  @Override
  public Set<String> unusedColumns(Class<? extends Record> table) {
    return real.unusedColumns(table);
  }

  @Override
  public List<Size> largestFits() {
    return real.largestFits();
  }

  @Override
  public Panel sample() {
    return real.sample();
  }
}
