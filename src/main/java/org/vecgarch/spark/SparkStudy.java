package org.vecgarch.spark;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.reader.format.MemoryTable;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.spark.internal.runner.Cluster;
import org.vecgarch.spark.internal.runner.Host;
import org.vecgarch.spark.internal.runner.Log;
import org.vecgarch.spark.internal.runner.SessionHost;
import org.vecgarch.spark.internal.runner.StudyRunner;
import org.vecgarch.spark.internal.runner.Submission;
import org.vecgarch.spark.internal.store.ResultFolder;
import org.vecgarch.study.internal.Studies;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.config.IdleKeys;
import org.vecgarch.study.internal.task.Needs;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * A study to run in a Spark session that the caller owns. The session is neither changed nor
 * stopped. Instances are immutable.
 *
 * <pre>{@code
 * StudyResults results = SparkStudy.of("study = backtest, models = [dcc, blend]").run(spark, prices, "hdfs:///results/mine");
 * results.table("scores").show();
 * }</pre>
 */
public final class SparkStudy {
  private static final String FRAME = "the DataFrame";

  private final Function<Function<String, Source>, Config> configuration;
  private final Consumer<String> log;

  private SparkStudy(
      Function<Function<String, Source>, Config> configuration, Consumer<String> log) {
    this.configuration = configuration;
    this.log = log;
  }

  /** From the text of a study file. */
  public static SparkStudy of(String hocon) {
    return new SparkStudy(open -> ConfigFiles.parse("the study", hocon, open), System.err::println);
  }

  /** From a study file, which is read when the study runs. */
  public static SparkStudy read(String location) {
    return new SparkStudy(open -> ConfigFiles.read(location, open), System.err::println);
  }

  /** Overrides one key, as {@code --set} does. */
  public SparkStudy set(String key, String value) {
    return new SparkStudy(
        configuration.andThen(config -> ConfigFiles.override(config, key + "=" + value)), log);
  }

  /** Sends notes, warnings and progress somewhere other than standard error. */
  public SparkStudy withLog(Consumer<String> lines) {
    return new SparkStudy(configuration, lines);
  }

  /**
   * Runs or continues the study on a DataFrame in any layout that a file may have. It holds prices,
   * unless {@code data.kind} says otherwise, and is collected on the driver.
   *
   * @param out the result folder, which every executor must reach
   * @throws InputException if the study, the data or the folder cannot be used
   */
  public StudyResults run(SparkSession spark, Dataset<Row> data, String out) {
    return run(spark, Optional.of(data), out);
  }

  /** Runs or continues a study that names its own data, or needs none. */
  public StudyResults run(SparkSession spark, String out) {
    return run(spark, Optional.empty(), out);
  }

  private StudyResults run(SparkSession spark, Optional<Dataset<Row>> data, String out) {
    Host host = new SessionHost(spark);
    Log lines = log::accept;
    Registry.load(Thread.currentThread().getContextClassLoader());
    Cluster cluster = host.cluster(Optional.empty());
    if (Submission.isRemoteDriver()) {
      Submission.requireLasting(out);
    }

    Function<String, Source> open =
        location ->
            data.isPresent() && location.equals(FRAME) ? table(data.get()) : host.open(location);
    Config config = ConfigFiles.with(configuration.apply(open), "out", out);
    StudyInputs inputs =
        Studies.load(
            data.isPresent() ? ConfigFiles.with(config, "data.path", FRAME) : config,
            open,
            lines::note);
    if (data.isPresent() && inputs.panels().isEmpty()) {
      throw new InputException(
          "a Monte Carlo study with a saved truth uses no data; run it without the DataFrame");
    }
    ResultFolder folder = host.folder(out);
    if (!folder.holdsStudy()) {
      IdleKeys.requireNone(config);
    }
    StudyRunner runner = StudyRunner.of(inputs, folder, cluster, lines);
    runner.check();
    Needs.of(Studies.of(inputs), inputs.settings()).warnings().forEach(lines::note);
    StudyResults results = runner.run(() -> new StudyResults(spark, folder));
    host.changed(folder);
    if (results.troubledFits() > 0) {
      lines.note(
          Note.warning(
              "not-converged", results.troubledFits() + " fit(s) failed or did not converge."));
    }
    return results;
  }

  /** Spark spells all but the doubles, so that time stamps are in the session's own zone. */
  private static Source table(Dataset<Row> data) {
    String[] places =
        IntStream.range(0, data.columns().length).mapToObj(k -> "c" + k).toArray(String[]::new);
    Dataset<Row> text =
        data.toDF(places)
            .select(
                IntStream.range(0, places.length)
                    .mapToObj(
                        k ->
                            functions
                                .col(places[k])
                                .cast(
                                    data.schema().apply(k).dataType().equals(DataTypes.DoubleType)
                                        ? "double"
                                        : "string"))
                    .toArray(Column[]::new));
    // One row more than the reader takes, so that it refuses a table that the driver could not
    // hold.
    int most = (int) (MemoryTable.MOST_CELLS / Math.max(1, places.length)) + 1;
    List<Row> rows = text.limit(most).collectAsList();
    return new MemoryTable(
        FRAME,
        List.of(data.columns()),
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, places.length)
                        .mapToObj(k -> Objects.requireNonNullElse(row.get(k), ""))
                        .toList())
            .toList());
  }
}
