package org.vecgarch.model.internal.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.plugin.DistributionFamily;
import org.vecgarch.model.plugin.MarginFamily;

/** The families, margins and distributions that this process knows. */
public final class Registry {
  /** The options that belong to no part. */
  private static final List<Option<?>> COMMON =
      List.of(
          Specification.MEAN, Specification.LAGS, Specification.DISTRIBUTION, Specification.JOINT);

  private static final Registry CURRENT = new Registry();

  private final List<Part> parts = new ArrayList<>();

  private Registry() {
    ServiceLoader.load(Plugin.class, Plugin.class.getClassLoader())
        .forEach(plugin -> parts.addAll(plugin.parts()));
  }

  public static Registry current() {
    return CURRENT;
  }

  public <P extends Part> List<P> all(Class<P> kind) {
    return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<String> names(Class<? extends Part> kind) {
    return all(kind).stream().map(Part::id).toList();
  }

  private <P extends Part> P find(Class<P> kind, String noun, String name) {
    return all(kind).stream()
        .filter(part -> part.id().equals(name))
        .findFirst()
        .orElseThrow(() -> Names.unknown(noun, name, names(kind)));
  }

  public Estimator estimator(String name) {
    return find(Estimator.class, "model", name);
  }

  public MarginFamily margins(Specification specification) {
    return find(
        MarginFamily.class, Specification.MARGINS.key(), specification.get(Specification.MARGINS));
  }

  /** The family that one of the two options for a distribution names. */
  public DistributionFamily distribution(Specification specification, Option<String> option) {
    return find(DistributionFamily.class, option.key(), specification.get(option));
  }

  /** The names that an option chooses among, if it chooses a part. */
  public List<String> choices(Option<?> option) {
    if (option.equals(Specification.MARGINS)) {
      return names(MarginFamily.class);
    }
    return option.equals(Specification.DISTRIBUTION)
            || option.equals(Specification.MARGIN_DISTRIBUTION)
        ? names(DistributionFamily.class)
        : List.of();
  }

  /** Every option, each once. */
  public List<Option<?>> options() {
    return Stream.concat(COMMON.stream(), parts.stream().flatMap(part -> part.options().stream()))
        .distinct()
        .toList();
  }

  /** The parts that list an option. */
  public List<Part> readers(Option<?> option) {
    return parts.stream().filter(part -> part.options().contains(option)).toList();
  }

  /** Sets an option, refusing a key or a value that is not known. */
  public Specification set(Specification specification, String key, String text) {
    Option<?> option = option(key);
    Specification changed = specification.with(option, text);
    List<String> choices = choices(option);
    if (!choices.isEmpty() && !choices.contains(changed.get(option).toString())) {
      throw Names.unknown(key, text, choices);
    }
    return changed;
  }

  Option<?> option(String key) {
    return options().stream()
        .filter(option -> option.key().equals(key))
        .findFirst()
        .orElseThrow(
            () -> Names.unknown("option", key, options().stream().map(Option::key).toList()));
  }

  /** Such as "the margins garch, gjr". They are of the first one's kind. */
  public static String describe(List<? extends Part> some) {
    Part first = some.get(0);
    return (first instanceof Estimator
            ? "the model "
            : first instanceof MarginFamily ? "the margins " : "the distribution ")
        + Names.list(some.stream().map(Part::id).toList());
  }
}
