package org.vecgarch.cli.internal;

import java.util.List;
import java.util.Optional;
import org.vecgarch.analysis.Analysis;
import org.vecgarch.analysis.History;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import picocli.CommandLine.Option;

/** The flags that shape a model's paths. */
public final class PathOptions {
  @Option(
      names = "--pairs",
      paramLabel = "A,B",
      description =
          "For --out: the assets whose pairs are written (default: all of up to 50, else the first"
              + " 10).")
  private Optional<String> pairs = Optional.empty();

  @Option(
      names = "--long-only",
      description = "For --out: minimum-variance weights without short sales.")
  private boolean longOnly;

  boolean isGiven() {
    return pairs.isPresent() || longOnly;
  }

  public boolean isLongOnly() {
    return longOnly;
  }

  public Optional<List<String>> paired() {
    return pairs.map(list -> Names.split(list).stream().distinct().toList());
  }

  public void requireFor(Panel panel) {
    if (longOnly && panel.quantity() != Quantity.RETURNS) {
      throw new InputException(
          "--long-only is for portfolios, which need prices or returns; leave it out");
    }
    paired().ifPresent(panel::select);
  }

  public History history(Analysis analysis) {
    return paired().map(analysis::history).orElseGet(analysis::history);
  }
}
