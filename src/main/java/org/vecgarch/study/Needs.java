package org.vecgarch.study;

import java.util.List;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.config.Settings;

/** What a study's largest fits ask of memory and of the data. */
public record Needs(List<Study.Size> fits, List<FitOptions> variants) {
  /** About what an executor takes before any fit; Spark refuses a smaller heap. */
  public static final double SPARK_BYTES = 512 << 20;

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

  public void requireMemory(double heapBytes) {
    fits.forEach(
        size ->
            variants.forEach(
                options ->
                    Models.requireMemory(
                        size.model(), size.dimension(), size.days(), options, heapBytes)));
  }

  public List<String> warnings() {
    return fits.stream()
        .flatMap(
            size -> Models.overfitWarning(size.model(), size.dimension(), size.days()).stream())
        .toList();
  }
}
