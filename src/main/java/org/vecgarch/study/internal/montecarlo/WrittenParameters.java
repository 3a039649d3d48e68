package org.vecgarch.study.internal.montecarlo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Memory;
import org.vecgarch.model.internal.WrongShape;
import org.vecgarch.study.internal.config.ModelEntry;

/**
 * Makes a model from the parameters in a study file, by way of a model file, so that every family
 * checks its own.
 *
 * @param given by A, A.diagonal, A.others or A[2,1], which sort in the order in which they apply
 */
record WrittenParameters(SortedMap<String, JsonNode> given) {
  private static final Pattern KEY =
      Pattern.compile("(.*?)(?:\\.(diagonal|others)|\\[(\\d{1,4})(?:, *(\\d{1,4}))?])?");

  /** Returns with a larger variance are in percent. */
  private static final double LARGEST_FRACTION = 0.01;

  /** The numbers of assets that its lists may be meant for, or none if it has no lists. */
  List<Integer> sizes() {
    int[] lengths =
        given.values().stream()
            .filter(JsonNode::isArray)
            .mapToInt(JsonNode::size)
            .sorted()
            .toArray();
    return lengths.length == 0
        ? List.of()
        : IntStream.concat(
                IntStream.of(lengths[lengths.length - 1]),
                IntStream.rangeClosed(1, lengths[lengths.length - 1]))
            .distinct()
            .boxed()
            .toList();
  }

  /** The head of a model file. */
  static ObjectNode file(ModelEntry entry, List<String> assets) {
    ObjectNode file = Json.object().put("format_version", 3).put("model", entry.model());
    file.set("assets", Json.of(assets));
    entry.options().specification().values().forEach(file.putObject("specification")::put);
    return file;
  }

  /** A model of n assets, which starts at its long-run covariance if it has one. */
  Model model(ModelEntry entry, int n) {
    ObjectNode file = file(entry, IntStream.rangeClosed(1, n).mapToObj(i -> "X" + i).toList());
    file.set("second_moment", Json.of(CommonOps_DDRM.identity(n)));
    DMatrixRMaj level =
        restore(file, Map.of())
            .dynamics()
            .stationaryCovariance()
            .filter(own -> Matrices.cholesky(own).isPresent())
            .orElse(CommonOps_DDRM.identity(n));
    file.set("second_moment", Json.of(level));
    Model model =
        restore(
            file.put("units", level.get(0) > LARGEST_FRACTION ? "percent" : "fraction"), Map.of());
    if (entry.options().get(Specification.DISTRIBUTION).equals("t")
        && model.law().parameters().isEmpty()) {
      throw new InputException("the parameter 'nu' is missing");
    }
    return model;
  }

  /** A saved or fitted model with these values in place of its own. */
  Model applyTo(Model base) {
    if (given.isEmpty()) {
      return base;
    }
    Map<String, DMatrixRMaj> values = new HashMap<>();
    base.parameters().forEach(parameter -> values.put(parameter.name(), parameter.value()));
    for (String key : given.keySet()) {
      if (!values.containsKey(parts(key).group(1))) {
        throw Names.unknown("parameter", parts(key).group(1), values.keySet());
      }
    }
    return restore(
        (ObjectNode) Json.parse(ModelFile.toJson(base.withMemory(Memory.NONE)), "the truth"),
        values);
  }

  private static Matcher parts(String key) {
    Matcher parts = KEY.matcher(key);
    if (!parts.matches()) {
      throw new InputException("'" + key + "' names no parameter");
    }
    return parts;
  }

  /** A family tells a parameter's shape by refusing another, so each refusal settles one. */
  private Model restore(ObjectNode file, Map<String, DMatrixRMaj> shaped) {
    Map<String, DMatrixRMaj> values = new TreeMap<>();
    shaped.forEach((name, value) -> values.put(name, value.copy()));
    given.forEach(
        (key, value) -> assign(key, value, values, shaped.containsKey(parts(key).group(1))));
    ObjectNode written = file.putObject("parameters");
    values.forEach((name, value) -> written.set(name, Json.of(value)));
    Model model;
    try {
      model = ModelFile.fromJson(Json.compact(file), "the truth");
    } catch (InputException e) {
      Optional<WrongShape> wanted =
          Stream.<Throwable>iterate(e, cause -> cause != null, Throwable::getCause)
              .filter(WrongShape.class::isInstance)
              .map(WrongShape.class::cast)
              .findFirst();
      if (wanted.isEmpty() || shaped.containsKey(wanted.get().name)) {
        throw new InputException(
            (e.getCause() == null ? e : e.getCause()).getMessage()
                + (wanted.isPresent() ? "; values to try one by one go under 'sweep'" : ""),
            e);
      }
      Map<String, DMatrixRMaj> more = new HashMap<>(shaped);
      more.put(wanted.get().name, new DMatrixRMaj(wanted.get().rows, wanted.get().columns));
      return restore(file, more);
    }
    given.keySet().forEach(key -> requireKept(key, values, model));
    return model;
  }

  /** Until a parameter {@code hasShape}, it is taken for a number. */
  private static void assign(
      String key, JsonNode value, Map<String, DMatrixRMaj> values, boolean hasShape) {
    Matcher parts = parts(key);
    String name = parts.group(1);
    DMatrixRMaj numbers = ModelFile.parameter(key, value).value();
    if (value.isArray() && key.equals(name)) {
      values.put(name, numbers);
      return;
    }
    if (value.isArray()) {
      throw new InputException("'" + key + "' must be one number");
    }
    DMatrixRMaj target = values.computeIfAbsent(name, any -> new DMatrixRMaj(1, 1));
    boolean square = target.numRows == target.numCols;
    if (key.equals(name) && square && target.numRows > 1) {
      throw new InputException(
          "'%s' is a matrix; give its rows, or %1$s { diagonal = …, others = … }".formatted(name));
    }
    int[] places = places(parts, target);
    if (hasShape && (parts.group(2) == null ? places.length == 0 : !square)) {
      throw new InputException(
          "'%s' is %s × %s, so there is no '%s'"
              .formatted(name, target.numRows, target.numCols, key));
    }
    IntStream.of(places).forEach(place -> target.data[place] = numbers.get(0));
  }

  private static int[] places(Matcher key, DMatrixRMaj matrix) {
    return IntStream.range(0, matrix.getNumElements())
        .filter(
            place -> {
              int row = place / matrix.numCols + 1;
              int column = place % matrix.numCols + 1;
              if (key.group(3) != null) {
                return row == Integer.parseInt(key.group(3))
                    && column == (key.group(4) == null ? 1 : Integer.parseInt(key.group(4)));
              }
              return key.group(2) == null || key.group(2).equals("diagonal") == (row == column);
            })
        .toArray();
  }

  /** A family may read one triangle of a matrix alone, and a design must not claim the other. */
  private static void requireKept(String key, Map<String, DMatrixRMaj> values, Model model) {
    Matcher parts = parts(key);
    DMatrixRMaj wanted = values.get(parts.group(1));
    int[] places = places(parts, wanted);
    boolean kept =
        model.parameters().stream()
            .filter(own -> own.name().equals(parts.group(1)))
            .map(Parameter::value)
            .anyMatch(
                own ->
                    IntStream.of(places)
                        .allMatch(
                            place ->
                                Math.abs(own.get(place) - wanted.get(place))
                                    <= 1e-9 * Math.abs(wanted.get(place))));
    if (!kept || (places.length == 0 && parts.group(3) != null)) {
      throw new InputException(
          "the model has no place for '%s' as it is given; of a symmetric matrix it reads the lower triangle"
              .formatted(key));
    }
  }
}
