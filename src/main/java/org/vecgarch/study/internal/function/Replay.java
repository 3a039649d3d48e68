package org.vecgarch.study.internal.function;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.linalg.Vech;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Dynamics;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;

/**
 * Covariances that were made elsewhere, as dynamics, so that the same code scores them and our own.
 *
 * @param days the vech of each day
 * @param parameters the estimates that came with them
 */
public record Replay(List<double[]> days, List<Parameter> parameters) implements Dynamics {
  /** As a model of a panel's assets, with a mean of zero and Gaussian shocks. */
  public Model model(String name, Panel data, DMatrixRMaj level) {
    return Model.of(
        name,
        new Model.Basis(
            data.assets(),
            data.isPercent(),
            List.of(),
            level,
            data.frequency(),
            data.quantity(),
            Optional.empty(),
            false),
        this,
        Distribution.NORMAL);
  }

  /** Stands in on the days, and for the assets, that are not scored. */
  public static DMatrixRMaj level(Panel training) {
    DMatrixRMaj returns = training.returns();
    return CommonOps_DDRM.diag(
        IntStream.range(0, returns.numCols)
            .mapToObj(i -> Gaps.known(Matrices.column(returns, i)))
            .mapToDouble(
                known -> Math.max(Double.MIN_NORMAL, Vectors.dot(known, known) / known.length))
            .toArray());
  }

  /** One day's vech. An asset outside its life that has no variance takes the level's. */
  public static double[] day(DMatrixRMaj given, double[] level, IntPredicate isAlive) {
    Vech vech = Vech.of(given.numRows);
    double[] day = level.clone();
    for (int k :
        vech.positions(
            IntStream.range(0, given.numRows)
                .filter(i -> isAlive.test(i) || given.get(i, i) > 0)
                .toArray())) {
      day[k] = given.get(vech.row(k), vech.column(k));
    }
    return day;
  }

  /** For a later stage of a study. */
  public String toJson() {
    ObjectNode root = Json.object().set("parameters", Json.parameters(parameters));
    return Json.compact(root.set("days", Json.of(days.stream().map(Json::encode).toList())));
  }

  public static Replay fromJson(String text) {
    JsonNode root = Json.parse(text, "a fit");
    List<double[]> days = new ArrayList<>();
    root.path("days").forEach(day -> days.add(Json.decode(day.asText())));
    return new Replay(
        days,
        root.path("parameters").properties().stream()
            .map(one -> ModelFile.parameter(one.getKey(), one.getValue()))
            .toList());
  }

  @Override
  public Recursion start() {
    return new State(0);
  }

  @Override
  public int freeParameters() {
    return parameters.stream().mapToInt(parameter -> parameter.entries().size()).sum();
  }

  @Override
  public double persistence() {
    return Double.NaN;
  }

  @Override
  public Optional<DMatrixRMaj> stationaryCovariance() {
    return Optional.empty();
  }

  private final class State implements Recursion {
    private int row;

    State(int row) {
      this.row = row;
    }

    @Override
    public double[] covariance() {
      return days.get(row);
    }

    @Override
    public void observe(double[] shock) {
      row++;
    }

    @Override
    public void expect(double[] outer) {
      row++;
    }

    @Override
    public Recursion copy() {
      return new State(row);
    }
  }
}
