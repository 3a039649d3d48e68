package org.vecgarch.study;

import java.util.List;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.config.Settings;

/** What a study's largest fits ask of memory and of the data. */
public record Needs(List<Study.Size> fits, List<FitOptions> variants) {
  /** Spark refuses a smaller heap. */
  private static final double LEAST_HEAP = 450 << 20;

  /** What Spark keeps for itself. */
  private static final double SPARK_BYTES = 300 << 20;

  /** The collector needs as much room as a small fit, and this much beside a large one. */
  private static final double COLLECTOR_BYTES = 212 << 20;

  public static Needs of(Study study, Settings settings) {
    return new Needs(
        study.largestFits(),
        settings.schemes().stream()
            .map(scheme -> settings.fit().withVec(settings.fit().vec().withScheme(scheme)))
            .toList());
  }

  /** The memory of the largest fit. */
  public double fitBytes() {
    return fits.stream()
        .flatMap(
            size ->
                variants.stream()
                    .map(
                        options ->
                            Models.estimator(size.model())
                                .cost(size.dimension(), size.days(), options)))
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
      for (FitOptions options : variants) {
        Models.requireMemory(
            size.model(), size.dimension(), size.days(), options, heapBytes, Needs::heapBytes);
      }
    }
  }

  public List<String> warnings() {
    return fits.stream()
        .flatMap(
            size -> Models.overfitWarning(size.model(), size.dimension(), size.days()).stream())
        .toList();
  }
}
