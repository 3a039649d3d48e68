package org.vecgarch.model.internal.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;

/** A family with the parts that some options choose for it, and the options that they all read. */
public record Assembly(Estimator estimator, FitOptions options) {
  /** An option that is set and would be ignored, by its key. */
  public record Unread(String key, String reason) {
    public InputException refusal() {
      return new InputException(reason);
    }
  }

  public static Assembly of(String model, FitOptions options) {
    return new Assembly(Registry.current().estimator(model), options);
  }

  public static Assembly of(Model model) {
    return of(
        model.name(),
        FitOptions.standard()
            .withSpecification(model.specification().orElse(Specification.STANDARD)));
  }

  /** The family first. */
  public List<Part> parts() {
    Registry registry = Registry.current();
    Specification specification = options.specification();
    List<Part> parts =
        new ArrayList<>(
            List.of(
                estimator,
                registry.mean(specification),
                registry.distribution(specification, Specification.DISTRIBUTION)));
    if (estimator.options().contains(Specification.MARGINS)) {
      parts.add(registry.margins(specification));
    }
    if (estimator.options().contains(Specification.MARGIN_DISTRIBUTION)) {
      parts.add(registry.distribution(specification, Specification.MARGIN_DISTRIBUTION));
    }
    return parts;
  }

  /** Whether these parts read an option. */
  private Predicate<Option<?>> reads() {
    List<Option<?>> own = parts().stream().flatMap(part -> part.options().stream()).toList();
    return option ->
        option.equals(Specification.JOINT)
            ? estimator.isJoint(2, options)
            : own.contains(option) || Registry.current().readers(option).isEmpty();
  }

  /** It also refuses keys and values that are not known. */
  public List<Unread> unread() {
    Registry registry = Registry.current();
    Specification specification = options.specification();
    specification.values().forEach((key, text) -> registry.set(specification, key, text));
    return specification.values().keySet().stream()
        .<Option<?>>map(registry::option)
        .filter(option -> specification.sets(option) && !reads().test(option))
        .map(option -> new Unread(option.key(), whyUnread(option)))
        .toList();
  }

  private String whyUnread(Option<?> option) {
    String key = "'" + option.key() + "'";
    Predicate<Estimator> takes = other -> new Assembly(other, options).reads().test(option);
    if (Registry.current().all(Estimator.class).stream().anyMatch(takes)) {
      return noPlace(key, takes);
    }
    return "%s is an option of %s, and this model has no such part; choose one, or leave it out"
        .formatted(key, Registry.describe(Registry.current().readers(option)));
  }

  private String noPlace(String choice, Predicate<Estimator> takes) {
    List<String> takers =
        Registry.current().all(Estimator.class).stream().filter(takes).map(Part::id).toList();
    return "%s has no place for %s; leave it out, or take %s%s"
        .formatted(
            estimator.id(), choice, takers.size() > 1 ? "one of " : "", String.join(", ", takers));
  }

  /** Refuses options that would be ignored, or do not go together. */
  public void require() {
    Optional<Unread> first = unread().stream().findFirst();
    if (first.isPresent()) {
      throw first.get().refusal();
    }
    if (options.joint()
        && options.get(Specification.MEAN_ESTIMATOR) == Specification.MeanEstimator.LEAST_SQUARES) {
      throw new InputException(
          "a mean by least squares is not fitted jointly; leave out 'joint' or 'mean-estimator'");
    }
    parts().forEach(part -> part.require(options.specification()));
  }

  /** Refuses a start that the family does not have. */
  public void requireStart(Start start) {
    Registry.current().known(start);
    require(
        "the start '" + start.name() + "'",
        other -> start.equals(Start.DEFAULT) || !other.starts(start).isEmpty());
  }

  /** Refuses a choice that only other families can make. */
  public void require(String choice, Predicate<Estimator> takes) {
    if (!takes.test(estimator)) {
      throw new InputException(noPlace(choice, takes));
    }
  }

  /** The options without those that would be ignored. */
  public FitOptions suited() {
    Specification kept = options.specification();
    for (Unread unread : unread()) {
      kept = kept.without(unread.key);
    }
    return options.withSpecification(kept);
  }

  /**
   * With the default of each option that is read, so that it means the same if a default changes.
   */
  public Specification whole() {
    Specification whole = options.specification();
    for (Option<?> option : Registry.current().options().stream().filter(reads()).toList()) {
      whole = whole.with(option.key(), whole.text(option));
    }
    return whole;
  }
}
