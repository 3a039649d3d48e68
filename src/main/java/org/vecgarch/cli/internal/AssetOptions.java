package org.vecgarch.cli.internal;

import java.util.List;
import java.util.Optional;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.Names;
import picocli.CommandLine.Option;

/** The flags that choose a file's assets. */
final class AssetOptions {
  @Option(names = "--assets", paramLabel = "A,B", description = "The assets to read, in order.")
  private Optional<String> assets = Optional.empty();

  @Option(names = "--first", paramLabel = "N", description = "Reads the first N assets.")
  private Optional<Integer> first = Optional.empty();

  boolean isGiven() {
    return assets.isPresent() || first.isPresent();
  }

  ReadOptions applyTo(ReadOptions options) {
    if (first.isPresent() && (assets.isPresent() || first.get() < 1)) {
      throw new InputException(
          assets.isPresent()
              ? "give --first or --assets, not both"
              : "--first must be at least 1, not " + first.get());
    }
    return options
        .withFirst(first.orElse(0))
        .withAssets(assets.map(Names::split).orElse(List.of()));
  }

  PanelReader.Reading read(Console console, String file, ReadOptions options) {
    PanelReader.Reading reading = PanelReader.read(console.open(file), applyTo(options));
    requireEnough(file, reading.panel());
    return reading;
  }

  void requireEnough(String file, Panel panel) {
    if (panel.dimension() < first.orElse(0)) {
      throw new InputException(
          "--first asks for %s assets, and %s has %s"
              .formatted(first.get(), file, panel.dimension()));
    }
  }
}
