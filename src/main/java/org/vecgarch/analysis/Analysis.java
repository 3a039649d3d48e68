package org.vecgarch.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.evaluate.Diagnostics;
import org.vecgarch.evaluate.internal.ImpulseResponses;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.evaluate.internal.starts.Attempt;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Workers;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Fit;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.Start;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.model.internal.Breadth;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.mean.MeanFit;
import org.vecgarch.optim.internal.Parallel;

/**
 * A fit from its best start, and all that follows from it in sample. Each part is worked out when
 * it is first asked for.
 */
public final class Analysis {
  /** The lags of the tests for autocorrelation. */
  static final int LAGS = 10;

  private static final int MOST_THREADS = 256;

  /**
   * How the search from one start ended.
   *
   * @param status converged, not_converged or failed
   */
  public record Search(
      String start, String status, double logLikelihood, int gradientCalls, boolean isBest) {}

  private final Panel panel;
  private final FitOptions options;
  private final Fit fit;
  private final String message;
  private final List<Search> searches;
  private final Lazy<StandardErrors> errors =
      new Lazy<>(() -> Models.standardErrors(fit(), panel(), options()));
  private final Lazy<DMatrixRMaj> residuals = new Lazy<>(this::standardise);

  private final Lazy<Optional<Diagnostics.Portmanteau>> portmanteau =
      new Lazy<>(
          () ->
              decorrelatesResiduals()
                  ? Diagnostics.portmanteau(
                      Matrices.rows(residuals.get(), Gaps.fullRows(residuals.get())), LAGS)
                  : Optional.empty());
  private final Lazy<FitTests> tests = new Lazy<>(() -> FitTests.of(this));

  private final Lazy<History> history =
      new Lazy<>(() -> history(model().assets().subList(0, Pair.leading(model().assets().size()))));
  private final Lazy<ImpulseResponses> responses = new Lazy<>(() -> ImpulseResponses.of(model()));

  /** Of a fit that is already made, and of how its searches ended. */
  public Analysis(Fit fit, Panel panel, FitOptions options, String message, List<Search> searches) {
    this.fit = fit;
    this.panel = panel;
    this.options = options;
    this.message = message;
    this.searches = List.copyOf(searches);
  }

  private static Analysis ofBest(Panel panel, FitOptions options, List<Attempt> unmarked) {
    List<Attempt> attempts = Attempt.markBest(unmarked);
    Attempt best =
        Attempt.best(attempts)
            .orElseThrow(() -> new ArithmeticException(attempts.get(0).message()));
    return new Analysis(
        best.fit().orElseThrow(),
        panel,
        options,
        best.message(),
        attempts.stream()
            .map(
                attempt ->
                    new Search(
                        attempt.start(),
                        attempt.status().name().toLowerCase(Locale.ROOT),
                        attempt.logLikelihood(),
                        attempt.effort().gradientCalls(),
                        attempt.isBest()))
            .toList());
  }

  /**
   * Fits a model from the start in its options.
   *
   * @throws InputException if the panel cannot be fitted
   * @throws ArithmeticException if the search breaks down
   */
  public static Analysis of(String model, Panel panel, FitOptions options) {
    return of(model, panel, options, List.of(options.start()));
  }

  /**
   * Fits from several starts on all cores, and keeps the most likely. A model that has none of them
   * is fitted once, from its default.
   */
  public static Analysis of(String model, Panel panel, FitOptions options, List<Start> starts) {
    return of(model, panel, options, starts, Math.min(MOST_THREADS, Workers.cores()));
  }

  /** The same on some threads. Their number changes no digit. */
  public static Analysis of(
      String model, Panel panel, FitOptions options, List<Start> starts, int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          "'threads' must be from 1 to %s, not %s".formatted(MOST_THREADS, threads));
    }
    List<Start> used = Models.estimator(model).starts(starts);
    used.forEach(start -> Models.requireFittable(model, panel, options.withStart(start)));
    return ofBest(
        panel,
        options,
        Workers.with(
            threads,
            () ->
                Parallel.map(
                    used.size(), k -> Attempt.run(model, panel, options.withStart(used.get(k))))));
  }

  /** Of a fit that is already made. */
  public static Analysis of(Fit fit, Panel panel, FitOptions options) {
    return ofBest(
        panel,
        options,
        List.of(
            Attempt.of(
                Models.estimator(fit.model().name()),
                options,
                "",
                Optional.of(fit),
                System.nanoTime())));
  }

  /** That of the best start. */
  public Fit fit() {
    return fit;
  }

  /** The fitted model. */
  public Model model() {
    return fit().model();
  }

  /** The returns that it was fitted to. */
  public Panel panel() {
    return panel;
  }

  /** Those that it was fitted with. */
  public FitOptions options() {
    return options;
  }

  /** What the user should know of the fit, such as that its starts disagree; often empty. */
  public String message() {
    return message;
  }

  /** One for each start. */
  public List<Search> searches() {
    return searches;
  }

  /** In words, the constraints that the estimate rests on. */
  public List<String> activeConstraints() {
    return Models.estimator(model().name()).activeConstraints(model(), options);
  }

  /** Whether the fit is a maximum in all its parameters together, as AIC and BIC assume. */
  public boolean isJointMaximum() {
    return !panel.hasGaps()
        && MeanFit.isJoint(Models.estimator(model().name()), panel.dimension(), options);
  }

  /** How the mean was estimated, unless it is zero throughout. */
  public Optional<Specification.MeanEstimator> meanEstimator() {
    return Optional.of(
            MeanFit.staysAtLeastSquares(panel, options)
                ? Specification.MeanEstimator.LEAST_SQUARES
                : Specification.MeanEstimator.LIKELIHOOD)
        .filter(any -> !model().basis().mean().isEmpty() || !model().meanTerms().isEmpty());
  }

  /** The model of each variance, in a family that has a choice. */
  public Optional<String> margins() {
    return Optional.of(options.get(Specification.MARGINS))
        .filter(name -> Models.estimator(model().name()).hasMargins());
  }

  /** Those that the usual theory supports, with a note on any others. */
  public StandardErrors standardErrors() {
    return errors.get();
  }

  /** With their standard errors. */
  public Estimates estimates() {
    return new Estimates(model(), standardErrors());
  }

  /** With all pairs of up to 50 assets, and else with those of the first ten. */
  public History history() {
    return history.get();
  }

  /** With the pairs of the named assets. */
  public History history(List<String> paired) {
    return new History(model(), panel, paired);
  }

  /**
   * The change in the expected covariances of some assets, by their places, on each of 100 days
   * after one falls by three standard deviations.
   */
  public CovariancePath impulseResponse(int shocked, int... among) {
    return responses.get().to(shocked, among);
  }

  /** An asset's next variance after each of some shocks to it, in its standard deviations. */
  public double[] newsImpact(int asset, double... shocks) {
    return responses.get().newsImpact(asset, shocks);
  }

  /** For a VAR mean of several assets. */
  public Optional<Connectedness> connectedness() {
    return Connectedness.of(model());
  }

  /** Whether the {@link #residuals} are H^(−½)·e, and not each shock over its own volatility. */
  public boolean decorrelatesResiduals() {
    return !Breadth.isWide(panel.dimension());
  }

  private DMatrixRMaj standardise() {
    DMatrixRMaj shocks = Gaps.ofOneDay(model().shocks(panel));
    return decorrelatesResiduals()
        ? Diagnostics.standardisedResiduals(shocks, model().filter(panel))
        : CommonOps_DDRM.elementDiv(shocks, history().volatilities().values(), null);
  }

  /**
   * The standardised residuals, one day a row. They are NaN where an asset has no return of one
   * day.
   */
  public DMatrixRMaj residuals() {
    return residuals.get().copy();
  }

  /** Hosking's test of the residuals, unless the days are too few for it. */
  public Optional<Diagnostics.Portmanteau> portmanteau() {
    return portmanteau.get();
  }

  /** Of spillover, leverage effects, constant correlation and the residuals. */
  public FitTests tests() {
    return tests.get();
  }
}
