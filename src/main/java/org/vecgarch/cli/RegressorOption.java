package org.vecgarch.cli;

import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.data.InputException;
import org.vecgarch.data.RegressorFile;
import org.vecgarch.model.Model;
import org.vecgarch.spark.Locations;
import picocli.CommandLine.Option;

/** The file of variables in the mean, for each command that needs it. */
final class RegressorOption {
  @Option(
      names = "--regressors",
      paramLabel = "FILE",
      description = "Dated variables in the mean, such as a crisis dummy.")
  private Optional<String> file = Optional.empty();

  Optional<RegressorFile> read(Consumer<String> notes) {
    return file.map(path -> RegressorFile.read(Locations.source(path), notes));
  }

  /** For a saved model, which must have a use for them. */
  Optional<RegressorFile> readFor(Model model, Consumer<String> notes) {
    if (file.isPresent() && model.meanTerms().regressors().isEmpty()) {
      throw new InputException("the model was fitted without regressors; leave out --regressors");
    }
    return read(notes);
  }
}
