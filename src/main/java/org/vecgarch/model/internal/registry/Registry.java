package org.vecgarch.model.internal.registry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.FirstJar;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Start;
import org.vecgarch.model.internal.MeanFamily;
import org.vecgarch.model.plugin.DistributionFamily;
import org.vecgarch.model.plugin.MarginFamily;
import org.vecgarch.model.plugin.PortfolioRule;

/** The families, means, margins and distributions that this process knows. */
public final class Registry {
  /** The options that belong to no part. */
  private static final List<Option<?>> COMMON =
      List.of(
          Specification.MEAN,
          Specification.LAGS,
          Specification.MEAN_ESTIMATOR,
          Specification.MEAN_REGRESSORS,
          Specification.DISTRIBUTION,
          Specification.JOINT);

  private static volatile Registry current;

  private final List<Part> parts;
  private final List<Option<?>> options;

  /** Every fit of a study asks. */
  private final Map<Option<?>, List<Part>> readers = new ConcurrentHashMap<>();

  /** Forgets what a {@link #load} added. */
  @FunctionalInterface
  public interface Loaded extends AutoCloseable {
    @Override
    void close();
  }

  private Registry(List<Part> parts) {
    this.parts = parts;
    options =
        Stream.concat(
                COMMON.stream(),
                parts.stream()
                    .filter(part -> !(part instanceof PortfolioRule))
                    .flatMap(part -> part.options().stream()))
            .distinct()
            .toList();
    for (Part part : parts) {
      if (!part.id().matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
        throw new InputException(
            "%s has the name '%s', which must be in lower case, with hyphens between its words"
                .formatted(part.getClass().getName(), part.id()));
      }
      requireOne(
          "the " + kind(part) + " '" + part.id() + "'",
          other -> kind(other).equals(kind(part)) && other.id().equals(part.id()));
    }
    for (Option<?> option : options) {
      if (options.stream().filter(other -> other.key().equals(option.key())).count() > 1) {
        throw new InputException(
            "the option '%s' is declared more than once, by %s; rename one, or let the parts share one constant"
                .formatted(option.key(), declarers(option.key())));
      }
    }
  }

  private void requireOne(String what, Predicate<Part> isIt) {
    List<String> classes =
        parts.stream().filter(isIt).map(part -> part.getClass().getName()).toList();
    if (classes.size() > 1) {
      throw new InputException(
          "%s is defined twice, by %s; rename one, or leave its jar out"
              .formatted(what, String.join(" and ", classes)));
    }
  }

  /** The refusal of an option whose key is a command's or a study's own. */
  public InputException taken(Option<?> option) {
    return new InputException(
        "the option '%s' of %s is already a flag or a study's key; rename it"
            .formatted(option.key(), declarers(option.key())));
  }

  private String declarers(String key) {
    return Names.list(
        parts.stream()
            .filter(part -> part.options().stream().anyMatch(option -> option.key().equals(key)))
            .map(part -> part.getClass().getName())
            .distinct()
            .toList());
  }

  /** At first, the parts that this library's class loader and the calling thread's can see. */
  public static Registry current() {
    Registry known = current;
    return known == null ? first() : known;
  }

  private static synchronized Registry first() {
    if (current == null) {
      current = new Registry(List.of()).with(ownLoader());
      load(Thread.currentThread().getContextClassLoader());
    }
    return current;
  }

  private static ClassLoader ownLoader() {
    return Boolean.getBoolean("vecgarch.plugins.first-jar-only")
        ? new FirstJar()
        : Plugin.class.getClassLoader();
  }

  /** Adds the parts that a class loader can see. */
  public static synchronized Loaded load(ClassLoader loader) {
    Registry before = current();
    current = loader == Plugin.class.getClassLoader() ? before : before.with(loader);
    return () -> current = before;
  }

  private Registry with(ClassLoader loader) {
    List<String> known = parts.stream().map(Registry::identity).toList();
    try {
      return new Registry(
          Stream.concat(
                  parts.stream(),
                  ServiceLoader.load(Plugin.class, loader).stream()
                      .flatMap(plugin -> plugin.get().parts().stream())
                      .filter(part -> !known.contains(identity(part))))
              .toList());
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "cannot load a plug-in: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
  }

  private static String identity(Part part) {
    return part.getClass().getName() + " " + part.id();
  }

  static String kind(Part part) {
    if (part instanceof Estimator) {
      return "model";
    }
    if (part instanceof MeanFamily) {
      return "mean";
    }
    if (part instanceof MarginFamily) {
      return "margins";
    }
    if (part instanceof DistributionFamily) {
      return "distribution";
    }
    if (part instanceof PortfolioRule) {
      return "rule";
    }
    throw new InputException(
        part.getClass().getName()
            + " is no Estimator, MarginFamily, DistributionFamily or PortfolioRule");
  }

  /**
   * The jars or folders that hold the plug-ins, and those that were loaded with them by {@code
   * --jars}.
   */
  public List<Path> places() {
    return Origin.of(parts.stream()).stream()
        .map(origin -> origin.part().getClass())
        .flatMap(
            type ->
                type.getClassLoader() instanceof Jars jars
                    ? jars.paths().stream()
                    : Origin.place(type).stream())
        .filter(place -> !Origin.place(Registry.class).equals(Optional.of(place)))
        .distinct()
        .toList();
  }

  public <P extends Part> List<P> all(Class<P> kind) {
    return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<String> names(Class<? extends Part> kind) {
    return all(kind).stream().map(Part::id).toList();
  }

  private <P extends Part> P find(Class<P> kind, String noun, String name) {
    return parts.stream()
        .filter(part -> kind.isInstance(part) && part.id().equals(name))
        .map(kind::cast)
        .findFirst()
        .orElseThrow(() -> unknown(noun, name, names(kind)));
  }

  public Estimator estimator(String name) {
    return find(Estimator.class, "model", name);
  }

  public PortfolioRule rule(String name) {
    return find(PortfolioRule.class, "rule", name);
  }

  public MeanFamily mean(Specification specification) {
    return find(MeanFamily.class, Specification.MEAN.key(), specification.get(Specification.MEAN));
  }

  /** Refuses a start that no family has. */
  public Start known(Start start) {
    List<Estimator> families = all(Estimator.class);
    if (!start.equals(Start.DEFAULT)
        && families.stream().allMatch(family -> family.starts(start).isEmpty())) {
      Stream<Start> named =
          families.stream().flatMap(family -> family.starts(Start.WIDEST).stream());
      throw Names.unknown(
          "start",
          start.name(),
          Stream.concat(
                  named, Stream.of(Start.AUTO, Start.WIDEST, Start.DEFAULT, Start.of("MODEL.json")))
              .map(Start::name)
              .distinct()
              .toList());
    }
    return start;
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
    if (option.equals(Specification.MARGINS) || option.equals(Specification.MEAN)) {
      return names(option.equals(Specification.MEAN) ? MeanFamily.class : MarginFamily.class);
    }
    return option.equals(Specification.DISTRIBUTION)
            || option.equals(Specification.MARGIN_DISTRIBUTION)
        ? names(DistributionFamily.class)
        : List.of();
  }

  /** The parts that one {@link Part#holds}. */
  public List<Part> heldBy(Part larger) {
    return parts.stream()
        .filter(part -> kind(part).equals(kind(larger)) && larger.holds().contains(part.id()))
        .toList();
  }

  /** Every option of a model, each once. */
  public List<Option<?>> options() {
    return options;
  }

  /** The parts that list an option. */
  public List<Part> readers(Option<?> option) {
    return readers.computeIfAbsent(
        option, any -> parts.stream().filter(part -> part.options().contains(option)).toList());
  }

  /** Sets an option, refusing a key or a value that is not known. */
  public Specification set(Specification specification, String key, String text) {
    Option<?> option = option(key);
    Specification changed = specification.with(option, text);
    List<String> choices = choices(option);
    if (!choices.isEmpty() && !choices.contains(changed.get(option).toString())) {
      throw unknown(key, text, choices);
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
    String kind = kind(some.get(0));
    return "the "
        + kind
        + (some.size() > 1 && !kind.endsWith("s") ? "s " : " ")
        + Names.list(some.stream().map(Part::id).toList());
  }

  private static InputException unknown(String noun, String name, List<String> known) {
    return new InputException(
        Names.unknown(noun, name, known).getMessage() + "; --jars adds a plug-in's");
  }
}
