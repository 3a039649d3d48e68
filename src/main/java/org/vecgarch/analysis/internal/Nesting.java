package org.vecgarch.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.MeanTerms;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.model.internal.registry.Assembly;
import org.vecgarch.model.internal.registry.Registry;

/**
 * How one fit holds another of the same data.
 *
 * @param doubt why the likelihood ratio is not χ²; empty if it is
 */
public record Nesting(Refitted simpler, Refitted larger, String doubt) {
  private static final List<Option<String>> PARTS =
      List.of(Specification.MEAN, Specification.MARGINS, Specification.DISTRIBUTION);

  /** The options that say nothing of the model's form, or whose outcome the mean's terms show. */
  private static final List<Option<?>> APART =
      List.of(Specification.ERRORS, Specification.LAGS, Specification.MEAN_REGRESSORS);

  /** Empty unless the simpler one is a special case of the larger. */
  public static Optional<Nesting> of(Refitted simpler, Refitted larger) {
    MeanTerms few = simpler.model().meanTerms();
    MeanTerms many = larger.model().meanTerms();
    if (simpler.model().freeParameters() >= larger.model().freeParameters()
        || few.lags() > many.lags()
        || !many.regressors().containsAll(few.regressors())) {
      return Optional.empty();
    }
    List<Optional<String>> steps =
        new ArrayList<>(
            List.of(
                step(
                    Models.estimator(simpler.model().name()),
                    Models.estimator(larger.model().name()))));
    List<Part> own = Assembly.of(simpler.model()).parts();
    for (Option<?> option : Registry.current().options()) {
      Object less = simpler.options().get(option);
      Object more = larger.options().get(option);
      if (PARTS.contains(option)) {
        steps.add(step(part(option, simpler), part(option, larger)));
      } else if (!less.equals(more) && !APART.contains(option)) {
        boolean isNew =
            !Registry.current().readers(option).isEmpty()
                && own.stream().noneMatch(part -> part.options().contains(option));
        steps.add(
            Optional.of("χ² is not assured for a change of '" + option.key() + "'")
                .filter(
                    any ->
                        isNew
                            || isMore(
                                simpler.options().specification().text(option),
                                larger.options().specification().text(option))));
      }
    }
    return Optional.of(steps)
        .filter(all -> all.stream().allMatch(Optional::isPresent))
        .map(
            all ->
                new Nesting(
                    simpler,
                    larger,
                    all.stream()
                        .flatMap(Optional::stream)
                        .filter(doubt -> !doubt.isEmpty())
                        .findFirst()
                        .orElseGet(() -> doubt(simpler, larger))));
  }

  private static Part part(Option<?> option, Refitted fit) {
    Specification parts = fit.options().specification();
    Registry registry = Registry.current();
    return option.equals(Specification.MEAN)
        ? registry.mean(parts)
        : option.equals(Specification.MARGINS)
            ? registry.margins(parts)
            : registry.distribution(parts, Specification.DISTRIBUTION);
  }

  /** The doubt on the way from a part down to a simpler one; nothing if there is no way. */
  private static Optional<String> step(Part simpler, Part larger) {
    if (simpler.equals(larger)) {
      return Optional.of("");
    }
    String doubt =
        larger.holdsRegularly()
            ? ""
            : "%s lies on a boundary of %s, or leaves a parameter of it unidentified"
                .formatted(simpler.id(), larger.id());
    return Registry.current().heldBy(larger).stream()
        .flatMap(between -> step(simpler, between).stream())
        .findFirst()
        .map(rest -> doubt.isEmpty() ? rest : doubt);
  }

  /** Whether orders are each as high, or names are all there. */
  private static boolean isMore(String less, String more) {
    List<String> few = less.isEmpty() ? List.of() : Names.split(less);
    List<String> many = more.isEmpty() ? List.of() : Names.split(more);
    return ((less + "," + more).matches("[0-9]+( *, *[0-9]+)+") && few.size() == many.size())
        ? IntStream.range(0, few.size())
            .allMatch(k -> Integer.parseInt(few.get(k)) <= Integer.parseInt(many.get(k)))
        : many.containsAll(few);
  }

  /** What the fits themselves give cause for. */
  private static String doubt(Refitted simpler, Refitted larger) {
    for (Refitted fit : List.of(simpler, larger)) {
      Estimator family = Models.estimator(fit.model().name());
      if (fit.panel().hasGaps()
          || !MeanFit.isJoint(family, fit.panel().dimension(), fit.options())
          || fit.options().lags() == FitOptions.LAGS_BY_BIC) {
        return fit.model().name() + " is not fitted in all its parameters at once";
      }
      if (!family.activeConstraints(fit.model(), fit.options()).isEmpty()) {
        return "a fit rests on a constraint";
      }
    }
    boolean inMeanAlone =
        simpler.model().dynamics().freeParameters() == larger.model().dynamics().freeParameters();
    return inMeanAlone
            || !larger.model().law().equals(Distribution.NORMAL)
            || hasGaussianTails(larger.residuals().get())
        ? ""
        : "the residuals have heavier tails than the Gaussian of the fits";
  }

  /** By their mean kurtosis, within two standard errors. */
  private static boolean hasGaussianTails(DMatrixRMaj residuals) {
    return Arrays.stream(residuals.data).map(z -> z * z * z * z).average().orElseThrow()
        < 3 + 2 * Math.sqrt(24.0 / residuals.data.length);
  }

  public int degreesOfFreedom() {
    return larger.model().freeParameters() - simpler.model().freeParameters();
  }

  /** Twice the gain in log-likelihood. */
  public double statistic() {
    return 2 * (larger.logLikelihood() - simpler.logLikelihood());
  }

  /** The same on a sample from the simpler fit; NaN if a refit is lost. */
  public double draw(long seed, int number) {
    return simpler
        .sample(Digest.random(seed, "ratio/" + number), larger.panel().regressors(), larger.model())
        .flatMap(
            sample ->
                simpler
                    .refit(sample)
                    .flatMap(
                        less ->
                            larger
                                .refit(sample)
                                .map(more -> 2 * (more.logLikelihood() - less.logLikelihood()))))
        .orElse(Double.NaN);
  }
}
