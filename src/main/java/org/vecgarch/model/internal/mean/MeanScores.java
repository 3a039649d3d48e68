package org.vecgarch.model.internal.mean;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.CovariancePath;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.likelihood.Information;

/**
 * The scores and the information of a fitted model's mean, with each coefficient in units that make
 * it of order one.
 */
final class MeanScores {
  private final Model model;
  private final Panel panel;
  private final Design design;
  private final DMatrixRMaj shocks;
  private final double[] units;

  MeanScores(Model model, Panel panel) {
    this.model = model.on(panel);
    this.panel = panel;
    design = new Design(Mean.of(model), panel);
    shocks = model.shocks(panel);
    double[] deviations = Matrices.deviations(model.basis().secondMoment());
    units =
        design.terms().stream()
            .mapToDouble(
                term ->
                    deviations[term.row()]
                        * Math.sqrt(panel.days())
                        / Vectors.norm(design.variable(term)))
            .toArray();
  }

  int size() {
    return units.length;
  }

  List<Information.Label> labels() {
    List<Design.Term> terms = design.terms();
    return IntStream.range(0, size())
        .mapToObj(
            k ->
                new Information.Label(
                    terms.get(k).name(), terms.get(k).row(), terms.get(k).column(), units[k]))
        .toList();
  }

  Mean moved(double[] shift) {
    return design.moved(IntStream.range(0, size()).mapToDouble(k -> shift[k] * units[k]).toArray());
  }

  double[] logDensities(double[] shift) {
    DMatrixRMaj moved = moved(shift).shocks(panel);
    return CovariancePath.of(model.dynamics(), moved).logDensities(moved, model.law());
  }

  /**
   * Each day's score at a shift, through the shocks and through the covariances that follow them.
   */
  DMatrixRMaj scores(double[] shift) {
    return Information.differences(shift, this::logDensities);
  }

  /** Fisher's information and the scores of the likelihood with each H_t held fixed. */
  Information atFixedCovariances() {
    CovariancePath path = CovariancePath.of(model.dynamics(), shocks);
    return weighted(
        day -> Matrices.inverseFromRoot(Matrices.root(path.covariance(day))),
        model.law().elliptical().orElse(Distribution.NORMAL));
  }

  /** The same for least squares, which weighs all days alike. */
  Information ofLeastSquares() {
    DMatrixRMaj inverse = Matrices.inverseFromRoot(Matrices.root(model.basis().secondMoment()));
    return weighted(day -> inverse, Distribution.NORMAL);
  }

  private Information weighted(IntFunction<DMatrixRMaj> inverses, Distribution law) {
    int n = shocks.numCols;
    int size = size();
    double nu = law.degreesOfFreedom();
    double efficiency = law.isNormal() ? 1 : (nu + n) / (nu + n + 2) * nu / (nu - 2);
    int[] assets = design.terms().stream().mapToInt(Design.Term::row).toArray();
    DMatrixRMaj precision = new DMatrixRMaj(size, size);
    DMatrixRMaj scores = new DMatrixRMaj(shocks.numRows, size);
    double[] slopes = new double[size];
    double[][] variables = design.terms().stream().map(design::variable).toArray(double[][]::new);
    for (int t = 0; t < shocks.numRows; t++) {
      int day = t;
      Arrays.setAll(slopes, k -> units[k] * variables[k][day]);
      DMatrixRMaj inverse = inverses.apply(t);
      double[] shock = Matrices.row(shocks, t);
      double[] whitened = Matrices.times(inverse, shock);
      double distance = Vectors.dot(shock, whitened);
      double weight = law.weight(n, distance);
      for (int a = 0; a < size; a++) {
        scores.set(t, a, weight * slopes[a] * whitened[assets[a]]);
        for (int b = 0; b < size; b++) {
          precision.data[a * size + b] +=
              efficiency * slopes[a] * slopes[b] * inverse.data[assets[a] * n + assets[b]];
        }
      }
    }
    DMatrixRMaj change = toIntercepts();
    return new Information(
        Matrices.congruence(Matrices.transpose(change), precision), Matrices.times(scores, change));
  }

  /** A level moves the shocks as the intercepts (I − ΣΦ)·μ do, but for the first few rows. */
  private DMatrixRMaj toIntercepts() {
    DMatrixRMaj change = CommonOps_DDRM.identity(size());
    DMatrixRMaj intercepts = model.meanTerms().levelToIntercept();
    int levels = model.basis().mean().size();
    for (int i = 0; i < levels; i++) {
      for (int j = 0; j < levels; j++) {
        change.set(i, j, intercepts.get(i, j) * units[j] / units[i]);
      }
    }
    return change;
  }
}
