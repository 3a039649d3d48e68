package org.vecgarch.study.internal.config;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Note;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.Models;

/** The keys that the user has set, and that nothing would read. */
public final class IdleKeys {
  /** A key without effect, and in words why. */
  private record Idle(String key, String place, Rule rule) {
    /** As against in a study file, which may be meant for other models too. */
    boolean isOnCommandLine() {
      return place.startsWith("--set") || place.equals("the command line");
    }

    String message() {
      return "%s: '%s' has no effect, since %s".formatted(place, key, rule.reason);
    }
  }

  /**
   * {@code refuses} is false for the keys of other kinds of study, since one script may run
   * several.
   */
  private record Rule(String keys, boolean isRead, String reason, boolean refuses) {
    Rule(String keys, boolean isRead, String reason) {
      this(keys, isRead, reason, true);
    }
  }

  private IdleKeys() {}

  /** Refuses a key under {@code vec} that one fit would not read. */
  public static void requireNone(Config config, String model, VecSettings.Scheme scheme) {
    refuse(idle(config, vec(List.of(Models.estimator(model)), List.of(scheme))));
  }

  /** Refuses a study's key that came from the command line. */
  public static void requireNone(Config config) {
    refuse(ofStudy(config));
  }

  private static void refuse(List<Idle> all) {
    for (Idle idle : all) {
      if (idle.isOnCommandLine() && idle.rule.refuses) {
        throw new InputException(idle.message() + "; leave it out");
      }
    }
  }

  /** For all of a study's. */
  public static List<Note> warnings(Config config) {
    return ofStudy(config).stream()
        .map(idle -> Note.warning("idle-key", idle.message() + "."))
        .toList();
  }

  private static List<Rule> vec(List<Estimator> estimators, List<VecSettings.Scheme> schemes) {
    return List.of(
        new Rule(
            "vec\\..*|schemes",
            estimators.stream().anyMatch(Estimator::hasSchemes),
            "only the model vec reads it"),
        new Rule(
            "vec.weights|vec.tolerance",
            schemes.stream().anyMatch(scheme -> scheme != VecSettings.Scheme.PATH),
            "only the schemes paper and paper-no-bfgs read it"));
  }

  private static List<Rule> monteCarlo(Replications plan) {
    return List.of(
        new Rule(
            "monte-carlo.degrees-of-freedom",
            plan.has(Shocks.Kind.T) || plan.has(Shocks.Kind.SKEWED),
            "monte-carlo.shocks is not t or skewed"),
        new Rule(
            "monte-carlo.skewness",
            plan.has(Shocks.Kind.SKEWED),
            "monte-carlo.shocks is not skewed"),
        new Rule("monte-carlo.significance", plan.hasTests(), "monte-carlo.tests is false"),
        new Rule(
            "monte-carlo.draws",
            plan.connectedness() || plan.against().isPresent(),
            "neither monte-carlo.against nor monte-carlo.connectedness is set"),
        new Rule("monte-carlo.bands", plan.connectedness(), "monte-carlo.connectedness is false"),
        new Rule(
            "monte-carlo.residuals",
            plan.has(Shocks.Kind.RESAMPLED),
            "monte-carlo.shocks is not resampled"));
  }

  private static List<Idle> ofStudy(Config config) {
    Settings settings = Settings.of(config);
    StudyKind kind = settings.kind();
    List<Estimator> estimators = settings.fitted().stream().map(ModelEntry::estimator).toList();
    List<Rule> rules = new ArrayList<>(vec(estimators, settings.schemes()));
    for (String name : settings.starts()) {
      Start start = Start.isFile(name) ? Start.INTERIOR : Start.of(name);
      rules.add(
          new Rule(
              "starts",
              start.equals(Start.DEFAULT)
                  || estimators.stream().anyMatch(one -> !one.starts(start).isEmpty()),
              "none of the models has the start '" + name + "'"));
    }
    String other = "this is a " + Names.of(kind) + " study";
    for (StudyKind section : StudyKind.values()) {
      rules.add(new Rule(Names.of(section) + "\\..*", section == kind, other, false));
    }
    rules.add(
        new Rule("regressor-.*", !settings.regressorsPath().isEmpty(), "there are no regressors"));
    rules.add(
        new Rule(
            "backtest.least-history",
            settings.read().choices().mayKeepGaps(),
            "data.gaps is drop"));
    Optional<Baskets> baskets = settings.backtest().baskets();
    rules.add(
        new Rule(
            "backtest.baskets.(draw|count)", baskets.isPresent(), "backtest.baskets.size is 0"));
    rules.add(
        new Rule(
            "backtest.baskets.count",
            baskets.filter(Baskets::isRandom).isPresent(),
            "backtest.baskets.draw is groups"));
    rules.add(new Rule("covariances", kind == StudyKind.COMPARISON, other, false));
    rules.add(
        new Rule(
            "portfolios",
            kind == StudyKind.COMPARISON || kind == StudyKind.BACKTEST,
            other,
            false));
    rules.addAll(monteCarlo(settings.monteCarlo()));
    return idle(config, rules);
  }

  private static List<Idle> idle(Config config, List<Rule> rules) {
    return config.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .flatMap(
            entry ->
                rules.stream()
                    .filter(rule -> !rule.isRead && entry.getKey().matches(rule.keys))
                    .limit(1)
                    .map(
                        rule ->
                            new Idle(
                                entry.getKey(), entry.getValue().origin().description(), rule)))
        .filter(
            idle ->
                idle.isOnCommandLine()
                    || !config.getValue(idle.key).equals(ConfigFiles.defaults().getValue(idle.key)))
        .toList();
  }
}
