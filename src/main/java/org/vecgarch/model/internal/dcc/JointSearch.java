package org.vecgarch.model.internal.dcc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Estimate;
import org.vecgarch.model.StandardErrors;
import org.vecgarch.model.internal.Density;
import org.vecgarch.model.internal.LawChoice;
import org.vecgarch.model.internal.likelihood.Information;
import org.vecgarch.model.internal.likelihood.Likelihood;
import org.vecgarch.model.internal.margin.MarginErrors;
import org.vecgarch.model.internal.margin.MarginSet;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.optim.Effort;
import org.vecgarch.optim.Solution;
import org.vecgarch.optim.internal.QuasiNewton;

/**
 * Coordinates without bounds for {@link JointLikelihood} on standardised assets, and the search in
 * them. The target is L·L', where each row of L is (x, 1) scaled to unit length.
 */
record JointSearch(Margin form, Weights weights, int weightCount, Vech vech)
    implements Likelihood.Chart {
  private static final QuasiNewton.Settings SETTINGS = new QuasiNewton.Settings(1e-5, 5000, 60);

  /** Keeps the scale of an unknown on a face, where its score vanishes, from blowing up. */
  private static final double INFORMATION_FLOOR = 100;

  static JointSearch of(DccDynamics start) {
    return new JointSearch(
        start.margins().get(0),
        new Weights(start.targets().asymmetryCost()),
        start.weights().length,
        start.targets().vech());
  }

  /** Fits all parameters together, from the two steps' estimate. */
  static Estimate from(DccDynamics steps, DMatrixRMaj shocks, LawChoice tails) {
    double[] levels = MarginSet.levels(shocks);
    if (levels.length == 1) {
      return new Estimate(
          with(steps, MarginSet.of(steps.margins().processes()), steps.weights()),
          true,
          Effort.NONE,
          List.of());
    }
    DccDynamics start =
        with(
            steps,
            MarginSet.of(
                steps.margins().scaled(i -> 1 / levels[i]).under(Distribution.NORMAL).processes()),
            steps.weights());
    JointLikelihood likelihood =
        new JointLikelihood(
            start, Matrices.divideColumns(shocks, Matrices.deviations(steps.first())));
    JointSearch chart = of(start);
    Likelihood charted = likelihood.through(chart);
    double[] x = chart.coordinates(start);
    Solution solution =
        QuasiNewton.minimise(
            charted.objective(tails), x, charted.scales(x, tails, INFORMATION_FLOOR), SETTINGS);
    DccDynamics found = likelihood.dynamics(chart.point(solution.point()));
    Distribution law =
        charted.at(solution.point(), tails, Density.Need.VALUE).density().distribution();
    return Estimate.of(
        with(
            found,
            found.margins().scaled(i -> levels[i]).under(law).withoutDrifts(shocks),
            DccEstimator.identified(found.weights())),
        solution);
  }

  private static DccDynamics with(DccDynamics dynamics, MarginSet margins, double[] weights) {
    return new DccDynamics(margins, dynamics.targets(), weights, dynamics.first());
  }

  static StandardErrors standardErrors(
      DccDynamics dynamics, MarginErrors margins, DMatrixRMaj shocks, Distribution law) {
    Vech vech = dynamics.targets().vech();
    if (vech.dimension() == 1) {
      return margins.together(law);
    }
    int[] pairs = JointLikelihood.pairs(vech);
    int count = dynamics.weights().length;
    List<Information.Label> labels =
        Stream.concat(
                DccDynamics.WEIGHT_NAMES.stream()
                    .limit(count)
                    .map(name -> new Information.Label(name, 0, 0, 1)),
                Arrays.stream(pairs)
                    .mapToObj(k -> new Information.Label("target", vech.row(k), vech.column(k), 1)))
            .toList();
    List<String> active = dynamics.activeWeights();
    return margins
        .with(
            new JointLikelihood(dynamics, shocks),
            Vectors.concatenate(
                dynamics.weights(),
                Arrays.stream(pairs).mapToDouble(k -> dynamics.targets().second()[k]).toArray()),
            labels,
            k -> k >= count || active.isEmpty(),
            law)
        .and(
            active.isEmpty()
                ? StandardErrors.none()
                : StandardErrors.onBoundary("the correlation dynamics", active));
  }

  private int each() {
    return form.names().size();
  }

  private int firstWeight() {
    return each() * vech.dimension();
  }

  double[] coordinates(DccDynamics start) {
    DMatrixRMaj root = Matrices.root(Matrices.correlation(vech.math(start.targets().second())));
    return Vectors.concatenate(
        start.margins().processes().stream()
            .flatMapToDouble(margin -> Arrays.stream(margin.coordinates()))
            .toArray(),
        weights.angles(start.weights()),
        Arrays.stream(JointLikelihood.pairs(vech))
            .mapToDouble(
                k -> root.get(vech.row(k), vech.column(k)) / root.get(vech.row(k), vech.row(k)))
            .toArray());
  }

  private double[] margin(double[] all, int i) {
    return Arrays.copyOfRange(all, each() * i, each() * (i + 1));
  }

  private double[] weightPart(double[] all) {
    return Arrays.copyOfRange(all, firstWeight(), firstWeight() + weightCount);
  }

  /** The entries of the last part below a diagonal of the given value. */
  private DMatrixRMaj lower(double[] all, double diagonal) {
    DMatrixRMaj out = CommonOps_DDRM.diag(Vectors.filled(vech.dimension(), diagonal));
    int at = firstWeight() + weightCount;
    for (int k : JointLikelihood.pairs(vech)) {
      out.set(vech.row(k), vech.column(k), all[at++]);
    }
    return out;
  }

  private DMatrixRMaj root(double[] x) {
    DMatrixRMaj rows = lower(x, 1);
    CommonOps_DDRM.divideRows(Matrices.deviations(Matrices.timesTransposed(rows, rows)), rows);
    return rows;
  }

  @Override
  public double[] point(double[] x) {
    double[] target = vech.vech(Matrices.timesTransposed(root(x), root(x)));
    return Vectors.concatenate(
        IntStream.range(0, vech.dimension())
            .mapToObj(i -> form.at(margin(x, i)).values())
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        weights.point(weightPart(x)),
        Arrays.stream(JointLikelihood.pairs(vech)).mapToDouble(k -> target[k]).toArray());
  }

  @Override
  public double[] pullBack(double[] x, double[] gradient) {
    DMatrixRMaj root = root(x);
    DMatrixRMaj below = lower(gradient, 0);
    DMatrixRMaj inRoot = Matrices.times(Matrices.plus(below, 1, Matrices.transpose(below)), root);
    double[] along = CommonOps_DDRM.extractDiag(Matrices.timesTransposed(inRoot, root), null).data;
    return Vectors.concatenate(
        IntStream.range(0, vech.dimension())
            .mapToObj(i -> form.pullBack(margin(x, i), margin(gradient, i)))
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        weights.pullBack(weightPart(x), weightPart(gradient)),
        Arrays.stream(JointLikelihood.pairs(vech))
            .mapToDouble(
                k -> {
                  int i = vech.row(k);
                  return (inRoot.get(i, vech.column(k)) - along[i] * root.get(i, vech.column(k)))
                      * root.get(i, i);
                })
            .toArray());
  }
}
