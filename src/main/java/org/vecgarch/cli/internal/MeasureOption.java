package org.vecgarch.cli.internal;

import java.util.Optional;
import org.vecgarch.data.internal.Measures;
import picocli.CommandLine.Option;

/** The measure of each day's variance, for the commands that fit no model themselves. */
final class MeasureOption {
  @Option(
      names = "--measure",
      paramLabel = "range|realised|FILE|none",
      description =
          "A measure of each day's variance: from the open, high and low, from intraday prices, or"
              + " from a file of realised variances. A saved model's own is the default.")
  private Optional<String> name = Optional.empty();

  Optional<String> given() {
    return name.map(Measures::name);
  }
}
