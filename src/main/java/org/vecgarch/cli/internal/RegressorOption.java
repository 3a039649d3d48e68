package org.vecgarch.cli.internal;

import com.typesafe.config.Config;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.reader.RegressorFile;
import org.vecgarch.model.Model;
import org.vecgarch.study.internal.config.ConfigFiles;
import picocli.CommandLine.Option;

/** The file of regressors, for each command that needs it. */
final class RegressorOption {
  @Option(
      names = "--regressors",
      paramLabel = "FILE",
      description = "Dated variables in the mean or the variance, such as a crisis dummy.")
  private Optional<String> file = Optional.empty();

  @Option(
      names = "--regressor-lag",
      paramLabel = "N",
      description =
          "Takes their values from N periods earlier, so that they are known in advance (default:"
              + " 0).")
  private Optional<Integer> lag = Optional.empty();

  @Option(
      names = "--regressor-aggregation",
      paramLabel = "sum|mean|last",
      description = "What a period takes from regressors that are finer than the returns.")
  private Optional<String> aggregation = Optional.empty();

  boolean isGiven() {
    return file.isPresent() || lag.isPresent() || aggregation.isPresent();
  }

  Optional<RegressorFile> read(Console console, Consumer<String> notes) {
    if (file.isEmpty() && (lag.isPresent() || aggregation.isPresent())) {
      throw new InputException(
          "--regressor-lag and --regressor-aggregation need --regressors FILE");
    }
    RegressorFile.Timing timing =
        new RegressorFile.Timing(
            Names.choose(
                "aggregation", aggregation.orElse("none"), RegressorFile.Aggregation.class),
            lag.orElse(0));
    return file.map(path -> RegressorFile.read(console.open(path), timing, notes));
  }

  /** The flags that were given, as a study's keys. */
  Config applyTo(Config config) {
    Config out = file.map(path -> ConfigFiles.with(config, "regressors", path)).orElse(config);
    if (lag.isPresent()) {
      out = ConfigFiles.override(out, "regressor-lag=" + lag.get());
    }
    return aggregation.isPresent()
        ? ConfigFiles.with(out, "regressor-aggregation", aggregation.get())
        : out;
  }

  /** For a saved model, which must have a use for them. */
  Optional<RegressorFile> readFor(Model model, Console console, Consumer<String> notes) {
    if (file.isPresent() && model.regressors().isEmpty()) {
      throw new InputException("the model was fitted without regressors; leave out --regressors");
    }
    return read(console, notes);
  }
}
