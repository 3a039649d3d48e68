package org.vecgarch.model.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Law;
import org.vecgarch.model.Option;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.Filter;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.Mahalanobis;
import org.vecgarch.model.internal.likelihood.Box;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.optim.Solution;

/** Fits the chosen distribution to the path of any dynamics, and brings a saved one back. */
public final class Laws {
  /** Before the name of a parameter that each asset's own law has. */
  public static final String PREFIX = "margin_";

  /** The log-likelihood is NaN if some covariance is singular. */
  public record Fitted(Law law, double logLikelihood, boolean converged) {}

  private Laws() {}

  /** The first member of the family that an option names. */
  public static UnivariateLaw named(Specification specification, Option<String> option) {
    return UnivariateLaw.of(Registry.current().distribution(specification, option), specification);
  }

  public static boolean isElliptical(Specification specification) {
    return named(specification, Specification.DISTRIBUTION).elliptical().isPresent();
  }

  /** The plain recursion scores every family, whatever kernel its search used. */
  public static Fitted fit(Dynamics dynamics, DMatrixRMaj shocks, FitOptions options) {
    if (dynamics.law().isPresent()) {
      return scored(dynamics, shocks, dynamics.law().orElseThrow(), true);
    }
    Mahalanobis distances = new Filter(dynamics.start(), shocks).distances();
    if (!distances.isDefined()) {
      return new Fitted(Distribution.NORMAL, Double.NaN, false);
    }
    if (isElliptical(options.specification())) {
      Distribution law = distances.choose(LawChoice.of(options));
      return new Fitted(law, Vectors.sum(distances.logDensities(law)), true);
    }
    DMatrixRMaj standardised =
        CommonOps_DDRM.elementDiv(
            Gaps.ofOneDay(shocks), new Filter(dynamics.start(), shocks).volatilities(), null);
    UnivariateLaw first = named(options.specification(), Specification.DISTRIBUTION);
    List<Solution> shapes =
        IntStream.range(0, shocks.numCols)
            .mapToObj(i -> shape(first, Gaps.known(Matrices.column(standardised, i))))
            .toList();
    return scored(
        dynamics,
        shocks,
        Copula.of(
            shapes.stream().map(shape -> first.with(shape.point())).toList(), Distribution.NORMAL),
        shapes.stream().allMatch(Solution::converged));
  }

  private static Fitted scored(Dynamics dynamics, DMatrixRMaj shocks, Law law, boolean converged) {
    return new Fitted(
        law, Vectors.sum(new Filter(dynamics.start(), shocks).logDensities(law)), converged);
  }

  /** The most likely shape of a family, for one standardised series. */
  public static Solution shape(UnivariateLaw start, double[] series) {
    return new Box(start.family().shape())
        .minimise(
            shape -> -Arrays.stream(series).map(start.with(shape)::logDensity).sum(),
            start.shape(),
            series.length);
  }

  public static Law restore(Dynamics dynamics, SavedParameters saved) {
    if (dynamics.law().isPresent()) {
      return dynamics.law().orElseThrow();
    }
    if (isElliptical(saved.specification())) {
      return saved.has("nu") ? new Distribution(saved.scalar("nu")) : Distribution.NORMAL;
    }
    return Copula.of(
        restore(named(saved.specification(), Specification.DISTRIBUTION), saved),
        Distribution.NORMAL);
  }

  /** Each asset's member of one family. */
  public static List<UnivariateLaw> restore(UnivariateLaw family, SavedParameters saved) {
    Box box = new Box(family.family().shape());
    List<UnivariateLaw> laws = new ArrayList<>();
    for (int i = 0; i < saved.dimension(); i++) {
      int asset = i;
      double[] shape =
          box.names().stream()
              .mapToDouble(name -> saved.vector(PREFIX + name, saved.dimension())[asset])
              .toArray();
      if (family.elliptical().isEmpty() && !box.holds(shape)) {
        throw new InputException(
            "its shocks' shape breaks the bound "
                + String.join(", ", box.activeConstraints(shape)));
      }
      laws.add(family.with(shape));
    }
    return laws;
  }

  /** A vector for each parameter of the assets' own laws. */
  public static List<Parameter> parameters(List<UnivariateLaw> laws) {
    List<String> names = new Box(laws.get(0).family().shape()).names();
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                Parameter.of(
                    PREFIX + names.get(k),
                    laws.stream().mapToDouble(law -> law.shape()[k]).toArray()))
        .toList();
  }
}
