package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.Optional;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.catalog.Models;

/** Colours: a model has the same one in every chart of every report. */
public final class Colours {
  public static final String MUTED = "#b5bcc4";
  public static final String INK = "#1c2128";

  private static final List<String> OTHERS =
      List.of(
          "#4e79a7", "#f28e2b", "#59a14f", "#e15759", "#b07aa1", "#76b7b2", "#edc948", "#9c755f",
          "#ff9da7", "#555555");

  private Colours() {}

  /** An entry under a name of its own takes one of the others, by its place in the study. */
  public static String ofModel(String model, List<String> entries) {
    return Optional.of(model)
        .filter(Models.names()::contains)
        .map(Models::estimator)
        .flatMap(Estimator::colour)
        .orElse(other(Math.max(0, entries.indexOf(model))));
  }

  /** For assets, starts, dimensions and sample sizes. */
  public static String other(int index) {
    return OTHERS.get(index % OTHERS.size());
  }
}
