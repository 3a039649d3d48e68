package org.vecgarch.report.internal.render;

import java.util.List;
import java.util.Optional;
import org.vecgarch.model.catalog.Models;

/** Colours: a model has the same one in every chart of every report. */
public final class Colours {
  public static final String MUTED = "#b5bcc4";
  public static final String ALARM = "#d1242f";
  public static final String INK = "#1c2128";

  /** In the order in which the families are found. */
  private static final List<String> FAMILIES =
      List.of(
          ("#e69f00 #7f7f7f #009e73 #6b8e23 #17becf #56b4e9 #0072b2 #332288 #44aa99 #bcbd22 #8c564b"
                  + " #aa4499 #999933 #661100 #882255 #d55e00 #cc79a7 #222222 #117733 #7b3fbf")
              .split(" "));

  private static final List<String> OTHERS =
      List.of(
          "#4e79a7", "#f28e2b", "#59a14f", "#e15759", "#b07aa1", "#76b7b2", "#edc948", "#9c755f",
          "#ff9da7", "#555555");

  private Colours() {}

  /** An entry under a name of its own takes one of the others, by its place in the study. */
  public static String ofModel(String model, List<String> entries) {
    int place = Models.names().indexOf(model);
    Optional<String> own = place < 0 ? Optional.empty() : Models.estimator(model).colour();
    return own.orElse(
        place >= 0 && place < FAMILIES.size()
            ? FAMILIES.get(place)
            : other(Math.max(0, entries.indexOf(model))));
  }

  /** For assets, starts, dimensions and sample sizes. */
  public static String other(int index) {
    return OTHERS.get(index % OTHERS.size());
  }
}
