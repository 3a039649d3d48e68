package org.vecgarch.study.internal.task;

import java.util.List;
import org.vecgarch.data.Note;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.Settings;

/** What a study's largest fits ask of memory and of the data. */
public record Needs(List<Study.Size> fits, Settings settings) {
  /** Spark refuses a smaller heap. */
  private static final double LEAST_HEAP = 450 << 20;

  /** What Spark keeps for itself. */
  private static final double SPARK_BYTES = 300 << 20;

  /** The collector needs as much room as a small fit, and this much beside a large one. */
  private static final double COLLECTOR_BYTES = 212 << 20;

  public static Needs of(Study study, Settings settings) {
    return new Needs(study.largestFits(), settings);
  }

  private ModelEntry entry(Study.Size size) {
    return settings.entry(size.model());
  }

  private List<FitOptions> variants(Study.Size size) {
    FitOptions options = entry(size).options();
    return settings.schemes().stream()
        .map(scheme -> options.withVec(options.vec().withScheme(scheme)))
        .toList();
  }

  /** The memory of the largest fit. */
  public double fitBytes() {
    return fits.stream()
        .flatMap(
            size ->
                variants(size).stream()
                    .map(
                        options ->
                            entry(size).estimator().cost(size.dimension(), size.days(), options)))
        .mapToDouble(Estimator.Cost::bytes)
        .max()
        .orElse(0);
  }

  /** The heap that an executor needs for one fit at a time. */
  public static double heapBytes(double fitBytes) {
    return Math.max(LEAST_HEAP, SPARK_BYTES + Math.min(COLLECTOR_BYTES, fitBytes) + fitBytes);
  }

  public void requireMemory(double heapBytes) {
    for (Study.Size size : fits) {
      for (FitOptions options : variants(size)) {
        Models.requireMemory(
            entry(size).estimator(),
            size.dimension(),
            size.days(),
            options,
            heapBytes,
            Needs::heapBytes);
      }
    }
  }

  public List<Note> warnings() {
    return fits.stream()
        .flatMap(size -> entry(size).estimator().warning(size.dimension(), size.days()).stream())
        .map(text -> Note.warning("few-rows", text))
        .toList();
  }
}
