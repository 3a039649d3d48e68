package org.vecgarch.study.internal.montecarlo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Model;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.ModelEntry;
import org.vecgarch.study.internal.config.Replications;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.config.Shocks;
import org.vecgarch.study.internal.config.TruthEntry;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * What some designs draw from: one truth of some assets, with one kind of shocks.
 *
 * @param known the model, unless it has still to be fitted
 */
record Truth(TruthEntry entry, List<String> assets, Optional<Model> known, Shocks shocks) {
  private static final int USUAL_DIMENSION = 2;

  private static final int MOST_DESIGNS = 10_000;

  /** The study's truths, crossed with the dimensions that each can have, and with the shocks. */
  static List<Truth> list(StudyInputs inputs, Settings settings) {
    Replications plan = settings.monteCarlo();
    long least =
        plan.truths().stream()
            .mapToLong(entry -> entry.isFitted() ? inputs.dimensions(settings).size() : 1)
            .sum();
    requireFew(least * plan.shocks().size() * plan.observations().size());
    List<Truth> all = new ArrayList<>();
    for (TruthEntry entry : settings.monteCarlo().truths()) {
      List<Model> models = explained(entry, () -> models(entry, inputs, settings));
      for (Shocks shocks : settings.monteCarlo().shocks()) {
        models.forEach(
            model -> all.add(new Truth(entry, model.assets(), Optional.of(model), shocks)));
        entry
            .function()
            .ifPresent(
                any ->
                    dimensions(settings)
                        .forEach(
                            n ->
                                all.add(
                                    new Truth(
                                        entry,
                                        WrittenParameters.assets(n),
                                        Optional.empty(),
                                        shocks))));
        if (entry.isFitted()) {
          inputs
              .dimensions(settings)
              .forEach(
                  n ->
                      all.add(
                          new Truth(
                              entry,
                              inputs.panel().assets().subList(0, n),
                              Optional.empty(),
                              shocks)));
        }
      }
      requireFew((long) all.size() * plan.observations().size());
    }
    all.forEach(truth -> explained(truth.entry, truth::checked));
    return all;
  }

  /** Names the truth in whatever is wrong with it. */
  static <T> T explained(TruthEntry entry, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(
          "monte-carlo.truth '%s'%s: %s"
              .formatted(
                  entry.name(),
                  entry.swept().isEmpty() ? "" : " at " + entry.swept(),
                  e.getMessage()),
          e);
    }
  }

  private static List<Model> models(TruthEntry entry, StudyInputs inputs, Settings settings) {
    if (entry.isFitted() || entry.function().isPresent()) {
      return List.of();
    }
    if (entry.file().isPresent()) {
      return List.of(altered(entry, inputs.model(entry.file().get())));
    }
    SortedMap<String, JsonNode> given = new TreeMap<>(entry.parameters());
    if (entry.correlation().isPresent()) {
      given.put(PathDynamics.TARGET + ".diagonal", JsonNodeFactory.instance.numberNode(1));
    }

    return new WrittenParameters(given)
        .models(entry.model().orElseThrow(), dimensions(settings)).stream()
            .map(Truth::stable)
            .toList();
  }

  /** Of a truth that may have any. */
  private static List<Integer> dimensions(Settings settings) {
    return settings.dimensions().isEmpty() ? List.of(USUAL_DIMENSION) : settings.dimensions();
  }

  /** A saved or fitted model with the study file's values. */
  static Model altered(TruthEntry entry, Model base) {
    return entry.parameters().isEmpty()
        ? base
        : stable(new WrittenParameters(entry.parameters()).applyTo(base));
  }

  private static Model stable(Model model) {
    if (model.dynamics().persistence() > 1 + 1e-9) {
      throw new InputException(
          "its persistence is %s, so its covariances would explode; it may be at most 1"
              .formatted((float) model.dynamics().persistence()));
    }
    return model;
  }

  private Truth checked() {
    if (entry.function().isPresent()) {
      if (shocks.kind() != Shocks.Kind.TRUTH) {
        throw new InputException(
            "a function draws its own shocks, so monte-carlo.shocks must be truth");
      }
      return this;
    }
    boolean hasOwnLaw =
        known
            .map(model -> model.dynamics().law().isPresent())
            .orElseGet(
                () ->
                    !entry
                        .model()
                        .orElseThrow()
                        .estimator()
                        .isElliptical(entry.model().get().options()));
    if (hasOwnLaw && shocks.kind() != Shocks.Kind.TRUTH) {
      throw new InputException(
          "the truth's dynamics were fitted with its own shocks, so monte-carlo.shocks must be"
              + " truth");
    }
    int n = assets.size();
    if (entry.correlation().isPresent()
        && (n < 2 || !Models.estimator(family()).hasConstantCorrelations())) {
      throw new InputException(
          "a path of correlations takes the margins of a ccc model of at least two assets");
    }
    entry.correlation().stream()
        .flatMap(path -> path.values().stream())
        .filter(value -> !(value < 1 && value * (n - 1) > -1))
        .findFirst()
        .ifPresent(
            value -> {
              throw new InputException(
                  "its path reaches %s, and a correlation that all pairs of %s assets share must lie between %s and 1"
                      .formatted(value, n, -1f / (n - 1)));
            });
    return this;
  }

  String family() {
    return known
        .map(Model::name)
        .or(() -> entry.model().map(ModelEntry::model))
        .orElse(FunctionEntry.KEY);
  }

  /** The model with the shocks' law. One that it has no parameters for stands as the Gaussian. */
  Model driven(Model model) {
    return switch (shocks.kind()) {
      case TRUTH -> model;
      case T -> model.withDistribution(new Distribution(shocks.degreesOfFreedom()));
      case NORMAL, SKEWED, RESAMPLED -> model.withDistribution(Distribution.NORMAL);
    };
  }

  private static void requireFew(long designs) {
    if (designs > MOST_DESIGNS) {
      throw new InputException(
          "the study has at least %s designs, and may have %s; shorten one of the lists under monte-carlo"
              .formatted(designs, MOST_DESIGNS));
    }
  }
}
