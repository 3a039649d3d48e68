package org.vecgarch.model.internal.bekk;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.internal.Covariates;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.likelihood.LinearLikelihood;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.Differentiable;
import org.vecgarch.optim.internal.QuasiNewton;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Result;

/**
 * The likelihood of {@link ShiftedDynamics} on standardised assets and regressors: a form's
 * unknowns, and then the vech of each D.
 */
final class ShiftedLikelihood implements Likelihood {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-4, 3000, 60);
  private static final double BARRIER_WEIGHT = 0.002;

  private final BekkLayout layout;
  private final Vech vech;
  private final FullChart full;
  private final LinearLikelihood linear;
  private final Covariates covariates;
  private final int days;
  private final double[] deviations;

  /** What makes each regressor's deviation one, or zero if it has none. */
  final double[] units;

  ShiftedLikelihood(BekkEstimator form, DMatrixRMaj shocks, Covariates covariates) {
    this.covariates = covariates;
    layout = form.layout(shocks.numCols);
    vech = layout.vech();
    days = shocks.numRows;
    full =
        new FullChart(
            (form.isAsymmetric() ? BekkEstimator.ASYMMETRIC_BEKK : BekkEstimator.BEKK)
                .layout(shocks.numCols));
    deviations = Matrices.deviations(Matrices.secondMoment(shocks));
    linear = full.likelihood(Matrices.divideColumns(shocks, deviations));
    units =
        Arrays.stream(covariates.deviations())
            .map(deviation -> deviation == 0 ? 0 : 1 / deviation)
            .toArray();
  }

  /** From the unknowns to the θ of the plain recursion. */
  private Chart chart() {
    return new Chart() {
      @Override
      public double[] point(double[] x) {
        return full.point(full.layout().pack(layout.unpack(x)));
      }

      @Override
      public double[] pullBack(double[] x, double[] gradient) {
        BekkMatrices slopes =
            full.layout().unpack(full.pullBack(full.layout().pack(layout.unpack(x)), gradient));
        UnaryOperator<DMatrixRMaj> shared =
            own ->
                layout.loadingSize() == 1
                    ? CommonOps_DDRM.diag(Vectors.filled(own.numRows, CommonOps_DDRM.trace(own)))
                    : own;
        return Arrays.copyOf(
            layout.pack(
                slopes.c(),
                shared.apply(slopes.a()),
                shared.apply(slopes.b()),
                shared.apply(slopes.g())),
            x.length);
      }
    };
  }

  private int place(double[] x, int regressor) {
    return x.length - (units.length - regressor) * vech.length();
  }

  private List<DMatrixRMaj> shifts(double[] x) {
    return IntStream.range(0, units.length)
        .mapToObj(
            k -> Matrices.scaled(units[k], layout.c(Arrays.copyOfRange(x, place(x, k), x.length))))
        .toList();
  }

  @Override
  public Result at(double[] x, LawChoice tails, Density.Need need) {
    DMatrixRMaj c = layout.c(x);
    List<DMatrixRMaj> shifts = shifts(x);
    double[] intercept = layout.intercept(x);
    // A dummy has few values, and each day with the same ones has the same C.
    Map<List<Double>, List<Integer>> alike =
        Groups.of(
            IntStream.range(1, days).boxed().toList(),
            t -> IntStream.range(0, units.length).mapToObj(k -> covariates.get(t, k)).toList());
    DMatrixRMaj rows = new DMatrixRMaj(days, vech.length());
    alike.forEach(
        (values, own) -> {
          DMatrixRMaj root = ShiftedDynamics.root(c, shifts, values::get);
          double[] added =
              Vectors.plus(vech.vech(Matrices.timesTransposed(root, root)), -1, intercept);
          own.forEach(t -> System.arraycopy(added, 0, rows.data, t * added.length, added.length));
        });
    LinearLikelihood.Evaluation inner = linear.shifted(rows).at(chart().point(x), tails, need);
    return Likelihood.result(
        inner.density(),
        () -> {
          double[] out = chart().pullBack(x, inner.gradient());
          Arrays.fill(out, 0, vech.length(), 0);
          DMatrixRMaj adjoints = inner.adjoints().copy();
          alike.forEach(
              (values, own) -> {
                double[] sum =
                    Matrices.columnSums(
                        Matrices.rows(adjoints, own.stream().mapToInt(t -> t).toArray()));
                double[] inRoot =
                    layout.interceptGradient(
                        vech.vech(ShiftedDynamics.root(c, shifts, values::get)), sum, 0);
                for (int e = 0; e < inRoot.length; e++) {
                  out[e] += inRoot[e];
                  for (int k = 0; k < units.length; k++) {
                    out[place(x, k) + e] += units[k] * values.get(k) * inRoot[e];
                  }
                }
              });
          return out;
        });
  }

  /** The unknowns of a model in the data's units. */
  double[] unknowns(Dynamics plain, List<DMatrixRMaj> shifts) {
    DMatrixRMaj toStandard = Matrices.inverse(CommonOps_DDRM.diag(deviations));
    return Vectors.concatenate(
        Stream.concat(
                Stream.of(
                    layout.pack(BekkMatrices.of(plain).orElseThrow().transformed(toStandard))),
                IntStream.range(0, units.length)
                    .mapToObj(
                        k ->
                            Vectors.scaled(
                                units[k] == 0 ? 0 : 1 / units[k],
                                vech.vech(Matrices.times(toStandard, shifts.get(k))))))
            .toArray(double[][]::new));
  }

  /** From the fit without regressors, which it does not end below. */
  Estimate fit(Dynamics plain, DMatrixRMaj moment, LawChoice tails) {
    double[] start = unknowns(plain, Collections.nCopies(units.length, moment.createLike()));
    double[] inside = start.clone();
    // Back from the boundary, where the barrier is infinite.
    IntStream.range(0, layout.loadingSize())
        .forEach(k -> inside[vech.length() + layout.loadingSize() + k] *= 0.9995);
    Differentiable barrier =
        Likelihood.through(full.guard((theta, gradient) -> 0, BARRIER_WEIGHT), chart());
    Solution found =
        QuasiNewton.minimise(
            (x, gradient) -> {
              double penalty = barrier.evaluate(x, gradient);
              return Double.isFinite(penalty)
                  ? penalty + objective(tails).evaluate(x, gradient)
                  : penalty;
            },
            inside,
            point -> scales(point, tails, 100),
            SETTINGS);
    double[] x =
        at(found.point(), tails, Density.Need.VALUE).density().value()
                < at(start, tails, Density.Need.VALUE).density().value()
            ? found.point()
            : start;
    // A column of C and that of each D may change sign together, and C's diagonal is kept positive.
    DMatrixRMaj signs =
        CommonOps_DDRM.diag(
            IntStream.range(0, deviations.length)
                .mapToDouble(i -> Math.copySign(1, layout.c(x).get(i, i)))
                .toArray());
    DMatrixRMaj toUsers = CommonOps_DDRM.diag(deviations);
    BekkMatrices own = layout.unpack(layout.pack(layout.unpack(x).transformed(toUsers)));
    return Estimate.of(
        new ShiftedDynamics(
            own.withPositiveLoadings(layout.form(), moment),
            shifts(x).stream().map(shift -> Matrices.times(toUsers, shift, signs)).toList(),
            covariates),
        found);
  }
}
