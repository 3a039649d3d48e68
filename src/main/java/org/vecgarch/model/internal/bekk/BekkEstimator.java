package org.vecgarch.model.internal.bekk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.Estimator;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.Start;
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.optim.Solution;

/** The forms of BEKK, fitted by likelihood. */
public enum BekkEstimator implements Estimator {
  SCALAR_BEKK(Shape.SCALAR, false),
  DIAGONAL_BEKK(Shape.DIAGONAL, false),
  BEKK(Shape.FULL, false),
  ASYMMETRIC_SCALAR_BEKK(Shape.SCALAR, true),
  ASYMMETRIC_DIAGONAL_BEKK(Shape.DIAGONAL, true),
  ASYMMETRIC_BEKK(Shape.FULL, true);

  /** Of the loadings; each holds the one before. */
  enum Shape {
    SCALAR,
    DIAGONAL,
    FULL
  }

  /** The random starts of {@code auto} for two assets, and its fewest for any number. */
  private static final int PAIRS_STARTS = 120;

  private static final int FEWEST_STARTS = 4;

  /** How many times as many {@code all} takes. */
  private static final int WIDER = 5;

  private final Shape shape;
  private final boolean asymmetric;

  BekkEstimator(Shape shape, boolean asymmetric) {
    this.shape = shape;
    this.asymmetric = asymmetric;
  }

  Shape shape() {
    return shape;
  }

  boolean isFull() {
    return shape == Shape.FULL;
  }

  boolean isAsymmetric() {
    return asymmetric;
  }

  /** Whether another form is one step simpler. */
  boolean adjoins(BekkEstimator other) {
    return shape == other.shape
        ? asymmetric && !other.asymmetric
        : asymmetric == other.asymmetric
            && other.shape == (isFull() ? Shape.DIAGONAL : Shape.SCALAR);
  }

  List<String> loadings() {
    return asymmetric ? List.of("A", "B", "G") : List.of("A", "B");
  }

  int loadingSize(int n) {
    return switch (shape) {
      case SCALAR -> 1;
      case DIAGONAL -> n;
      case FULL -> n * n;
    };
  }

  DMatrixRMaj expand(double[] entries, int n) {
    return switch (shape) {
      case SCALAR -> CommonOps_DDRM.diag(Vectors.filled(n, entries[0]));
      case DIAGONAL -> CommonOps_DDRM.diag(entries);
      case FULL -> DMatrixRMaj.wrap(n, n, entries);
    };
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  BekkLayout layout(int n) {
    return new BekkLayout(this, Vech.of(n));
  }

  @Override
  public List<Start> starts(Start asked) {
    boolean known =
        List.of(Start.DEFAULT, Start.INTERIOR, Start.AUTO, Start.WIDEST).contains(asked)
            || asked.randomNumber().isPresent()
            || asked.saved().flatMap(model -> BekkMatrices.of(model.dynamics())).isPresent();
    return isFull() && known
        ? List.of(asked.equals(Start.DEFAULT) ? Start.AUTO : asked)
        : List.of();
  }

  @Override
  public Optional<String> advice(int dimension, String start) {
    return Optional.of(
            "From one start, a full BEKK often misses its best optimum."
                + " The starts 'auto' search for it.")
        .filter(text -> isFull() && dimension > 1 && !List.of("auto", "all").contains(start));
  }

  /** A start costs about the cube of the number of assets, so fewer are taken as that grows. */
  private int randomStarts(int n, Start start) {
    int auto = n == 1 ? 0 : Math.max(FEWEST_STARTS, PAIRS_STARTS * 8 / (n * n * n));
    return start.equals(Start.AUTO) ? auto : start.equals(Start.WIDEST) ? WIDER * auto : 0;
  }

  private Start start(FitOptions options) {
    return starts(List.of(options.start())).get(0);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Specification.VARIANCE_REGRESSORS);
  }

  @Override
  public List<String> holds() {
    return Arrays.stream(values()).filter(this::adjoins).map(BekkEstimator::id).toList();
  }

  /** G enters by its square, and cross terms are far from normal in samples of any usual length. */
  @Override
  public boolean holdsRegularly() {
    return this == DIAGONAL_BEKK;
  }

  @Override
  public Estimate estimate(DMatrixRMaj shocks, FitOptions options) {
    return shifted(plain(shocks, options), shocks, options);
  }

  private Estimate shifted(Estimate plain, DMatrixRMaj shocks, FitOptions options) {
    return options.regressors().isEmpty()
        ? plain
        : new ShiftedLikelihood(this, shocks, Covariates.of(options.regressors()))
            .fit(plain.dynamics(), Matrices.secondMoment(shocks), LawChoice.of(options))
            .after(true, plain.effort());
  }

  private Estimate plain(DMatrixRMaj shocks, FitOptions options) {
    Start start = start(options);
    if (start.saved().isPresent()) {
      Model saved = start.saved().get();
      // Its units may be others.
      double scale =
          Math.sqrt(
              CommonOps_DDRM.trace(Matrices.secondMoment(shocks))
                  / CommonOps_DDRM.trace(saved.basis().secondMoment()));
      return fromModels(List.of(saved.dynamics()), scale, shocks, options);
    }
    StandardReturns returns = StandardReturns.of(shocks);
    BekkSearch search =
        new BekkSearch(
            returns.values(),
            LawChoice.of(options),
            options.seed(),
            randomStarts(shocks.numCols, start));
    return best(
        start
            .randomNumber()
            .map(number -> List.of(search.fromRandomStart(this, number)))
            .orElseGet(() -> search.solve(this)),
        returns,
        shocks);
  }

  @Override
  public Estimate refit(List<Dynamics> optima, DMatrixRMaj shocks, FitOptions options) {
    return isFull()
        ? shifted(fromModels(optima, 1, shocks, options), shocks, options)
        : estimate(shocks, options);
  }

  private Estimate fromModels(
      List<Dynamics> models, double scale, DMatrixRMaj shocks, FitOptions options) {
    StandardReturns returns = StandardReturns.of(shocks);
    DMatrixRMaj toStandard = Matrices.scaled(scale, Matrices.inverse(returns.toUsers()));
    BekkSearch search = new BekkSearch(returns.values(), LawChoice.of(options), options.seed(), 0);
    return best(
        models.stream()
            .map(model -> BekkMatrices.of(model).orElseThrow().transformed(toStandard))
            .map(model -> search.fromModel(this, model))
            .toList(),
        returns,
        shocks);
  }

  private Estimate best(List<Solution> found, StandardReturns returns, DMatrixRMaj shocks) {
    BekkLayout layout = layout(shocks.numCols);
    DMatrixRMaj moment = Matrices.secondMoment(shocks);
    // Packing again leaves a scalar form's diagonals equal to the last bit.
    return Estimate.best(
        found,
        x ->
            layout
                .unpack(layout.pack(layout.unpack(x).transformed(returns.toUsers())))
                .dynamics(this, moment));
  }

  private List<Information.Label> labels(BekkLayout layout, double[] deviations) {
    Vech vech = layout.vech();
    int n = vech.dimension();
    List<Information.Label> labels = new ArrayList<>();
    for (int k = 0; k < vech.length(); k++) {
      labels.add(new Information.Label("C", vech.row(k), vech.column(k), deviations[vech.row(k)]));
    }
    for (String name : loadings()) {
      for (int e = 0; e < layout.loadingSize(); e++) {
        labels.add(
            isFull()
                ? new Information.Label(name, e / n, e % n, deviations[e / n] / deviations[e % n])
                : new Information.Label(name, e, 0, 1));
      }
    }
    return labels;
  }

  @Override
  public Dynamics restore(SavedParameters saved) {
    int n = saved.dimension();
    Function<String, DMatrixRMaj> loading =
        name -> isFull() ? saved.matrix(name, n, n) : expand(saved.vector(name, loadingSize(n)), n);
    BekkDynamics plain =
        new BekkDynamics(
            this,
            saved.matrix("C", n, n),
            loading.apply("A"),
            loading.apply("B"),
            saved.secondMoment());
    Dynamics whole = asymmetric ? new AsymmetricDynamics(plain, loading.apply("G")) : plain;
    int count = saved.specification().get(Specification.VARIANCE_REGRESSORS).size();
    return count == 0
        ? whole
        : new ShiftedDynamics(
            whole,
            IntStream.range(0, count)
                .mapToObj(k -> saved.matrix(ShiftedDynamics.name(k), n, n))
                .toList(),
            Covariates.unknown(saved.vector(Covariates.MEANS, count)));
  }

  @Override
  public StandardErrors standardErrors(Model model, DMatrixRMaj shocks, FitOptions options) {
    List<String> active = activeConstraints(model, options);
    return Information.obstacles(
            model,
            shocks.numRows,
            active.equals(List.of(BekkDynamics.SINGULAR)) ? List.of() : active)
        .orElseGet(() -> errors(model.dynamics(), shocks, model.distribution()));
  }

  /**
   * A singular C·C' leaves the loadings inside their region: the columns of C without a pivot are
   * then held fixed.
   */
  private StandardErrors errors(Dynamics fitted, DMatrixRMaj shocks, Distribution law) {
    BekkMatrices matrices = BekkMatrices.of(fitted).orElseThrow();
    BekkDynamics dynamics =
        new BekkDynamics(
            this, matrices.c(), matrices.a(), matrices.b(), Matrices.secondMoment(shocks));
    BekkLayout layout = layout(shocks.numCols);
    double[] deviations = Matrices.deviations(dynamics.first());
    DMatrixRMaj returns = Matrices.divideColumns(shocks, deviations);
    List<Information.Label> labels = labels(layout, deviations);
    double[] own = layout.pack(matrices);
    double[] x =
        IntStream.range(0, own.length).mapToDouble(k -> own[k] / labels.get(k).unit()).toArray();
    Likelihood likelihood =
        isFull()
            ? new FullChart(layout).likelihood(returns).through(new FullChart(layout))
            : new DiagonalLikelihood(layout, returns);
    Vech vech = layout.vech();
    if (fitted instanceof ShiftedDynamics shifted) {
      ShiftedLikelihood whole = new ShiftedLikelihood(this, shocks, shifted.covariates());
      IntStream.range(0, shifted.shifts().size() * vech.length())
          .forEach(
              e ->
                  labels.add(
                      new Information.Label(
                          ShiftedDynamics.name(e / vech.length()),
                          vech.row(e % vech.length()),
                          vech.column(e % vech.length()),
                          deviations[vech.row(e % vech.length())]
                              * whole.units[e / vech.length()])));
      x = whole.unknowns(shifted.plain(), shifted.shifts());
      likelihood = whole;
    }
    IntPredicate isFree =
        k ->
            labels.get(k).unit() > 0
                && (k >= vech.length() || !dynamics.hasNoPivot(vech.column(k)));
    List<Information.Label> free =
        IntStream.range(0, x.length).filter(isFree).mapToObj(labels::get).toList();
    StandardErrors errors =
        Information.of(likelihood, x, k -> 1, isFree, law).errors(free, "this model");
    errors =
        errors.withoutTests(
            entry -> isFull() && loadings().contains(entry.name()) && entry.row() != entry.column(),
            "No p-values for the entries off the diagonals: they would be far too small where there"
                + " is no spillover. Go by the tests of spillover, or by a bootstrap study against "
                + (asymmetric ? ASYMMETRIC_DIAGONAL_BEKK : DIAGONAL_BEKK).id()
                + ".");
    return IntStream.range(0, vech.length()).allMatch(isFree)
        ? errors
        : errors
            .without("C")
            .and(
                StandardErrors.note(
                    "No standard errors for C: C·C' is singular. The others hold it on that"
                        + " boundary."));
  }

  @Override
  public long unpenalisedParameters(int dimension) {
    return Vech.length(dimension) + (long) loadings().size() * loadingSize(dimension);
  }

  @Override
  public long parameterEntries(int dimension, FitOptions options) {
    return (long) dimension * dimension + (long) loadings().size() * loadingSize(dimension);
  }

  @Override
  public Cost cost(int dimension, int days, FitOptions options) {
    double searches = asymmetric ? 3 : 1;
    Cost simple =
        Cost.ofEvaluations(
            searches * (shape == Shape.SCALAR ? 40 : 70) * (dimension + 2), dimension, days);
    if (!isFull()) {
      return simple;
    }
    int starts = randomStarts(dimension, start(options));
    // The quick searches of two assets have a kernel of their own.
    double random = starts == 0 ? 0 : starts * (dimension == 2 ? 0.35 : 1) + BekkSearch.FINALISTS;
    return simple.plus(fullSearches(searches + (asymmetric ? 2.5 : 1) * random, dimension, days));
  }

  @Override
  public double refitSeconds(int dimension, int days, FitOptions options) {
    return cost(dimension, days, options.withStart(Start.INTERIOR)).seconds();
  }

  private static Cost fullSearches(double searches, int dimension, int days) {
    return LinearLikelihood.cost(searches * 40 * dimension * (dimension + 2), dimension, days);
  }

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }
}
