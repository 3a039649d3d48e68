package org.vecgarch.study.internal.montecarlo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.study.internal.config.FunctionEntry;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.function.FunctionFailure;
import org.vecgarch.study.internal.function.Replay;
import org.vecgarch.study.internal.function.UserFunction;
import org.vecgarch.study.internal.table.Key;

/**
 * A user's function as a truth. Its numeric arguments are the true values of any estimates of their
 * names.
 */
record FunctionTruth(UserFunction function, List<String> assets, boolean percent)
    implements Drawing {
  private static final int TRIES = 10;

  /** The units are judged once, so that all replications have the same. */
  static boolean drawsPercent(UserFunction function, List<String> assets, int rows) {
    for (int seed = 1; seed <= TRIES; seed++) {
      try {
        return Matrices.secondMoment(function.draw(rows, assets, seed).returns()).get(0)
            > WrittenParameters.LARGEST_FRACTION;
      } catch (FunctionFailure failure) {
        // A replication that fails in the same way says so.
      }
    }
    return false;
  }

  @Override
  public Model model() {
    List<Parameter> known =
        Json.parse(function.entry().arguments(), "the arguments").properties().stream()
            .filter(one -> one.getValue().isNumber() || one.getValue().path(0).isNumber())
            .flatMap(one -> parameter(one.getKey(), one.getValue()).stream())
            .toList();
    return new Replay(List.of(), known)
        .model(
            FunctionEntry.KEY,
            Panel.of(assets, List.of(), new DMatrixRMaj(0, assets.size()), percent),
            CommonOps_DDRM.identity(assets.size()));
  }

  private static Optional<Parameter> parameter(String name, JsonNode value) {
    return Optional.of(value)
        .filter(own -> StreamSupport.stream(own.spliterator(), false).allMatch(JsonNode::isNumber))
        .map(own -> ModelFile.parameter(name, own));
  }

  @Override
  public Optional<UnivariateLaw> margin() {
    return Optional.empty();
  }

  @Override
  public Simulator.Sample draw(Key key, Settings settings, Regressors regressors) {
    int rows = key.observations() + settings.monteCarlo().freshDays();
    UserFunction.Draw draw =
        function.draw(rows, assets, Math.floorMod(Drawing.seed(key, settings), Integer.MAX_VALUE));
    Replay unknown =
        new Replay(
            Collections.nCopies(rows, Vectors.filled(Vech.length(assets.size()), Double.NaN)),
            List.of());
    return new Simulator.Sample(
        Panel.of(assets, List.of(), draw.returns(), percent).withRegressors(regressors),
        draw.returns(),
        draw.covariances().orElse(unknown).start());
  }
}
