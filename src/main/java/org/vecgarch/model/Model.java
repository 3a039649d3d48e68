package org.vecgarch.model;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.LongRunCovariance;
import org.vecgarch.model.internal.Measurement;
import org.vecgarch.model.internal.Memory;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.model.internal.Succession;
import org.vecgarch.model.internal.risk.Nights;

/** A fitted model of some assets' log-returns: a mean, covariance dynamics and a distribution. */
public final class Model {

  private final String name;
  private final Basis basis;
  private final MeanTerms terms;
  private final Dynamics dynamics;
  private final Law law;
  private final Optional<Specification> specification;
  private final Optional<Measurement> measurement;
  private final Memory memory;

  /**
   * What a model keeps of the data that it was fitted to.
   *
   * @param mean the constant mean, or an empty list for a mean of zero
   * @param secondMoment of the returns less their mean; every path starts from it
   * @param frequency the span of one step
   * @param sample empty if the data had no dates, or its file does not say
   * @param hadGaps whether the data had any, so that a forecast keeps those of its own data
   */
  public record Basis(
      List<String> assets,
      boolean percent,
      List<Double> mean,
      DMatrixRMaj secondMoment,
      Frequency frequency,
      Quantity quantity,
      Optional<Span> sample,
      boolean hadGaps) {
    public Basis {
      assets = List.copyOf(assets);
      mean = List.copyOf(mean);
      secondMoment = secondMoment.copy();
    }

    /** That of a model of a panel. */
    public static Basis of(Panel panel, List<Double> mean, DMatrixRMaj secondMoment) {
      return new Basis(
          panel.assets(),
          panel.isPercent(),
          mean,
          secondMoment,
          panel.frequency(),
          panel.quantity(),
          Span.of(panel),
          panel.hasGaps());
    }

    /** With other moments. */
    public Basis with(List<Double> otherMean, DMatrixRMaj otherMoment) {
      return new Basis(
          assets, percent, otherMean, otherMoment, frequency, quantity, sample, hadGaps);
    }

    @Override
    public DMatrixRMaj secondMoment() {
      return secondMoment.copy();
    }
  }

  /** When the first and the last of some returns ended. A plain date has midnight as its time. */
  public record Span(LocalDateTime from, LocalDateTime to) {
    /** Empty for a panel without dates. */
    public static Optional<Span> of(Panel panel) {
      return panel.end(0).map(first -> new Span(first, panel.end(panel.days() - 1).orElseThrow()));
    }
  }

  /** Simulated returns, with the covariances that they were drawn from. */
  public record Simulation(Panel returns, CovariancePath covariances) {}

  private Model(
      String name,
      Basis basis,
      MeanTerms terms,
      Dynamics dynamics,
      Law law,
      Optional<Specification> specification,
      Optional<Measurement> measurement,
      Memory memory) {
    this.memory = memory;
    this.measurement = measurement;
    this.specification = specification;
    this.terms = terms;
    this.name = name;
    this.basis = basis;
    this.dynamics = dynamics;
    this.law = law;
  }

  /**
   * A model without lags or regressors. To save one with parts of its own, add {@link
   * #withSpecification}.
   */
  public static Model of(String name, Basis basis, Dynamics dynamics, Law law) {
    return new Model(
        name,
        basis,
        MeanTerms.none(basis.assets.size()),
        dynamics,
        law,
        Optional.empty(),
        Optional.empty(),
        Memory.NONE);
  }

  /** Its family's. */
  public String name() {
    return name;
  }

  /** What it keeps of its data. */
  public Basis basis() {
    return basis;
  }

  /** In the order of each matrix's rows. */
  public List<String> assets() {
    return basis.assets;
  }

  /** How its covariance moves. For one with {@link #varianceRegressors}, call {@link #on} first. */
  public Dynamics dynamics() {
    return dynamics;
  }

  /** The joint distribution of the shocks. */
  public Law law() {
    return law;
  }

  /**
   * The {@link #law} of a model with Gaussian or Student-t shocks.
   *
   * @throws IllegalStateException if it has another, such as a copula
   */
  public Distribution distribution() {
    return law.elliptical()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the model's shocks are " + law.description() + ", so ask for its law()"));
  }

  /** μ: the mean in the long run, where any regressors are zero. */
  public double[] mean() {
    return basis.mean.isEmpty()
        ? new double[assets().size()]
        : basis.mean.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The same dynamics with other shocks, such as for a simulation. */
  public Model withDistribution(Distribution other) {
    if (dynamics.law().isPresent()) {
      throw new InputException(
          "the shocks of this %s model are %s, and its dynamics were fitted with them, so they cannot be replaced"
              .formatted(name, law.description()));
    }
    String family = other.isNormal() ? "normal" : "t";
    Optional<Specification> stated = specification.map(own -> own.with("distribution", family));
    return new Model(name, basis, terms, dynamics, other, stated, measurement, memory);
  }

  /**
   * Its parts and their options. Empty for a model from {@link #of}, or from a file that does not
   * name them.
   */
  public Optional<Specification> specification() {
    return specification;
  }

  /**
   * The same model, stating the options that its dynamics were made with, so that it can be saved.
   */
  public Model withSpecification(Specification stated) {
    return new Model(name, basis, terms, dynamics, law, Optional.of(stated), measurement, memory);
  }

  /** The name of the {@link Panel#measure} that a panel must carry for it, if it uses one. */
  public Optional<String> measure() {
    return measurement.flatMap(any -> specification).map(own -> own.get(Specification.MEASURE));
  }

  public Optional<Measurement> measurement() {
    return measurement;
  }

  public Model withMeasurement(Optional<Measurement> other) {
    return new Model(name, basis, terms, dynamics, law, specification, other, memory);
  }

  /** What it keeps of the days that it was fitted to. */
  public Memory memory() {
    return memory;
  }

  /** With another {@link #memory}. */
  public Model withMemory(Memory other) {
    return new Model(name, basis, terms, dynamics, law, specification, measurement, other);
  }

  /**
   * The same model, without the returns that it was fitted to. It then starts anew on any panel.
   */
  public Model withoutHistory() {
    return withMemory(new Memory(Optional.empty(), memory.bounds()));
  }

  /** A panel after those rows of the fit's own sample that lead up to it, if any do. */
  public Panel withHistory(Panel panel) {
    basis.quantity.require(panel.quantity());
    Panel own = own(panel);
    return memory.before(own).map(own::after).orElse(panel);
  }

  /** The state on a panel's first row, with no {@link #withHistory history}. */
  public Recursion start(Panel panel) {
    Recursion first = on(panel).dynamics.start();
    return memory.bounds().map(bounds -> bounds.around(first)).orElse(first);
  }

  /** The names of the regressors in its variances, and then in its correlations. */
  public List<String> varianceRegressors() {
    return specification.orElse(Specification.STANDARD).regressors();
  }

  /** The names of all the regressors that a panel must carry for it. */
  public List<String> regressors() {
    return Stream.concat(terms.regressors().stream(), varianceRegressors().stream())
        .distinct()
        .toList();
  }

  /** The same model, whose dynamics start on a panel and know its regressors and its measure. */
  public Model on(Panel panel) {
    Regressors values = panel.regressors().select(varianceRegressors());
    return on(measure().map(key -> values.withMeasure(own(panel).measure(key))).orElse(values));
  }

  private Panel own(Panel panel) {
    return panel.select(assets()).inUnits(basis.percent);
  }

  public Model on(Regressors ofVariance) {
    Regressors values = measurement.map(own -> own.scaled(ofVariance)).orElse(ofVariance);
    return new Model(
        name, basis, terms, dynamics.on(values, 0), law, specification, measurement, memory);
  }

  /** The lags and regressors of its mean. */
  public MeanTerms meanTerms() {
    return terms;
  }

  /** With other {@link #meanTerms}. */
  public Model withMeanTerms(MeanTerms others) {
    return new Model(name, basis, others, dynamics, law, specification, measurement, memory);
  }

  /** The dynamics' parameters, then the mean's, the law's and the measure's. */
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(dynamics.parameters());
    if (!basis.mean.isEmpty()) {
      all.add(Parameter.of("mu", mean()));
    }
    all.addAll(terms.parameters());
    all.addAll(law.parameters());
    measurement.map(Measurement::parameters).ifPresent(all::addAll);
    return List.copyOf(all);
  }

  /**
   * The covariance that forecasts reach in the long run, if the data pin it down. On the bound of
   * stationarity it is a ratio of two numbers that are both nearly zero.
   */
  public Optional<DMatrixRMaj> longRunCovariance() {
    return LongRunCovariance.of(dynamics, basis.secondMoment);
  }

  /** What the user should know of the estimate, as clauses. */
  public List<String> notes() {
    return Stream.concat(dynamics.notes(assets()).stream(), terms.notes()).toList();
  }

  /** How many numbers were estimated, for information criteria. */
  public int freeParameters() {
    return dynamics.freeParameters()
        + basis.mean.size()
        + terms.freeParameters()
        + law.parameters().stream().mapToInt(shape -> shape.entries().size()).sum();
  }

  /**
   * The returns of this model's assets, matched by name, in its units and less their conditional
   * mean.
   */
  public DMatrixRMaj shocks(Panel panel) {
    return terms.shocks(centred(panel), panel.regressors());
  }

  public DMatrixRMaj centred(Panel panel) {
    basis.quantity.require(panel.quantity());
    return Gaps.lessMean(own(panel).returns(), mean());
  }

  /**
   * The covariance for each day of a panel, made from the days before it and its {@link
   * #withHistory history}. An asset's entries are NaN before it enters and after it leaves.
   */
  public CovariancePath filter(Panel panel) {
    Panel all = withHistory(panel);
    CovariancePath path = Filter.of(this, all).path();
    return (all.hasGaps() ? path.within(all.select(assets()).lives(), 0) : path)
        .days(all.days() - panel.days(), all.days());
  }

  /** The log-density of each day of a panel, along that path. */
  public double[] logDensities(Panel panel) {
    Panel all = withHistory(panel);
    return Arrays.copyOfRange(
        Filter.of(this, all).logDensities(law), all.days() - panel.days(), all.days());
  }

  /** The sum of its {@link #logDensities}. */
  public double logLikelihood(Panel panel) {
    return Vectors.sum(logDensities(panel));
  }

  /**
   * Runs the panel through the model after its {@link #withHistory history}, then forecasts the
   * days after it, for the assets that are {@link Panel#alive}. A regressor of the variance that
   * has no value for such a day is taken at its mean in the fit's sample.
   */
  public Forecast forecast(Panel panel, int horizon) {
    return forecast(panel, horizon, ForecastOptions.standard());
  }

  /** The same with a choice of paths and seed, and of the tails. */
  public Forecast forecast(Panel panel, int horizon, ForecastOptions options) {
    Panel past = Succession.require(this, panel);
    Nights.requireNoneWithin(past, horizon);
    return new Forecaster(this, past, options).forecast(horizon);
  }

  /**
   * The same parameters, with some later rows added to its {@link #memory}. Forecasts then need
   * only the rows after those.
   */
  public Model update(Panel panel) {
    return Succession.update(this, panel);
  }

  /** Draws returns from a seed, after {@code burnIn} days that are thrown away. */
  public Simulation simulate(int days, int burnIn, long seed) {
    return simulate(days, burnIn, seed, Regressors.NONE);
  }

  /** The same with the first rows of some regressors, which the returns then carry. */
  public Simulation simulate(int days, int burnIn, long seed, Regressors regressors) {
    Simulator.Sample sample = Simulator.of(this, seed).sample(days, burnIn, regressors);
    return new Simulation(sample.returns(), sample.covariances());
  }
}
