package org.vecgarch.report.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.evaluate.internal.SpilloverShares;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.ShareFigures;
import org.vecgarch.report.internal.render.Table;

/**
 * What a VEC or a full BEKK has found, as an assets × assets picture, and the parameters behind it.
 */
record WhoMovesWhom(Model model, DMatrixRMaj shares) {
  WhoMovesWhom(Model model) {
    this(model, Matrices.scaled(100, SpilloverShares.of(model)));
  }

  String sentences() {
    List<String> assets = model.assets();
    int n = assets.size();
    int top =
        IntStream.range(0, n * n)
            .filter(e -> e / n != e % n)
            .boxed()
            .max(Comparator.comparingDouble(e -> shares.data[e]))
            .orElseThrow();
    return "Who moves whom: on average, %s%% of a variance's response is to other assets' shocks. The strongest link is from %s to %s, with %s%%. Estimates of spillover are noisy; connectedness --draws tests them."
        .formatted(
            Numbers.fixed((Vectors.sum(shares.data) - CommonOps_DDRM.trace(shares)) / n, 0),
            assets.get(top % n),
            assets.get(top / n),
            Numbers.fixed(shares.data[top], 0));
  }

  void addTo(Page page) {
    page.add(
        ShareFigures.heatMap(
            "Who moves whom",
            "Each row is one variance's response to a fall of one standard deviation in each asset"
                + " alone, summed over 250 steps, in per cent of its whole response.",
            model.assets(),
            shares),
        ShareFigures.network("The network of spillover", model.assets(), shares));
    Vech vech = Vech.of(shares.numRows);
    int[] variances = IntStream.range(0, shares.numRows).map(i -> vech.position(i, i)).toArray();
    for (Parameter parameter :
        model.dynamics().parameters().stream()
            .filter(one -> one.name().matches("A|B|G"))
            .toList()) {
      boolean ofPairs = parameter.value().numRows > shares.numRows;
      String lagged =
          parameter.name().equals("B")
              ? "variance"
              : (ofPairs ? "squared " : "") + (parameter.name().equals("G") ? "fall" : "shock");
      page.add(
          Table.matrix(
                  parameter.name() + ": each row's variance on each column's last " + lagged,
                  model.assets(),
                  ofPairs
                      ? Matrices.part(parameter.value(), variances, variances)
                      : parameter.value())
              .note(
                  ofPairs
                      ? "The terms of the covariances are in estimates.csv."
                      : "An entry enters by its square, and by its products with the others of its"
                          + " row."));
    }
  }
}
