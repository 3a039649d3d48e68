package org.vecgarch.study.internal.montecarlo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.Frequency;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.Model;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.study.internal.config.ModelEntry;

/**
 * Makes a model from the parameters in a study file. One number fills whatever shape its family
 * asks for.
 */
final class WrittenParameters {
  private static final Pattern KEY =
      Pattern.compile("(.*?)(?:\\.(diagonal|others)|\\[(\\d{1,4})(?:, *(\\d{1,4}))?])?");

  /** Returns with a larger variance are in percent. */
  static final double LARGEST_FRACTION = 0.01;

  /** By A, A.diagonal, A.others or A[2,1], which sort in the order in which they apply. */
  private final SortedMap<String, JsonNode> given;

  /** Whether a list was asked for in another shape. */
  private boolean misfits;

  WrittenParameters(SortedMap<String, JsonNode> given) {
    this.given = given;
  }

  /**
   * One for the number of assets that its lists are meant for, or without lists one for each
   * dimension.
   */
  List<Model> models(ModelEntry entry, List<Integer> dimensions) {
    int longest = given.values().stream().mapToInt(JsonNode::size).max().orElse(0);
    if (longest == 0) {
      return dimensions.stream().map(n -> model(entry, n)).toList();
    }
    List<InputException> refusals = new ArrayList<>();
    // A list may have an entry for each asset, or for each pair.
    for (int n : IntStream.concat(IntStream.of(longest), IntStream.range(1, longest)).toArray()) {
      misfits = false;
      try {
        return List.of(model(entry, n));
      } catch (InputException e) {
        refusals.add(misfits ? refusals.size() : 0, e);
      }
    }
    throw refusals.get(0);
  }

  static List<String> assets(int n) {
    return IntStream.rangeClosed(1, n).mapToObj(i -> "X" + i).toList();
  }

  /** It starts at its long-run covariance if it has one. */
  private Model model(ModelEntry entry, int n) {
    List<String> assets = assets(n);
    Function<DMatrixRMaj, Model> from =
        level ->
            make(
                entry.model(),
                entry.options().specification(),
                new Model.Basis(
                    assets,
                    level.get(0) > LARGEST_FRACTION,
                    List.of(),
                    level,
                    Frequency.UNKNOWN,
                    Quantity.RETURNS,
                    Optional.empty(),
                    false),
                List.of(),
                List.of());
    DMatrixRMaj unit = CommonOps_DDRM.identity(n);
    Model model =
        from.apply(
            from.apply(unit)
                .dynamics()
                .stationaryCovariance()
                .filter(own -> Matrices.cholesky(own).isPresent())
                .orElse(unit));
    if (entry.options().isStudent() && model.law().parameters().isEmpty()) {
      throw new InputException("the parameter 'nu' is missing");
    }
    return model;
  }

  /** A saved or fitted model with these values in place of its own. */
  Model applyTo(Model base) {
    List<String> known = base.parameters().stream().map(Parameter::name).toList();
    for (String key : given.keySet()) {
      if (!known.contains(name(key))) {
        throw Names.unknown("parameter", name(key), known);
      }
    }
    return make(
        base.name(),
        base.specification().orElseThrow(),
        base.basis(),
        base.parameters(),
        base.meanTerms().regressors());
  }

  private Model make(
      String family,
      Specification parts,
      Model.Basis basis,
      List<Parameter> others,
      List<String> regressors) {
    Map<String, DMatrixRMaj> values = new TreeMap<>();
    others.forEach(parameter -> values.put(parameter.name(), parameter.value()));
    given.keySet().stream()
        .map(WrittenParameters::name)
        .distinct()
        .forEach(
            name ->
                values.put(
                    name,
                    written(
                        name,
                        values.getOrDefault(name, new DMatrixRMaj(1, 1)),
                        values.containsKey(name))));
    SavedParameters.Reshaping reshaping =
        (held, rows, columns) -> {
          DMatrixRMaj value = written(held.name(), new DMatrixRMaj(rows, columns), true);
          misfits = value.numRows != rows || value.numCols != columns;
          values.put(held.name(), value);
          return misfits ? SavedParameters.refuse(held, rows, columns) : value.copy();
        };
    Supplier<Model> model =
        () ->
            Models.of(
                family,
                basis,
                new SavedParameters(
                    values.entrySet().stream()
                        .map(one -> Parameter.of(one.getKey(), one.getValue()))
                        .toList(),
                    basis.secondMoment(),
                    parts,
                    reshaping),
                regressors);
    try {
      // A family may keep what it is given, so it is asked again once each has its shape.
      Model made = Stream.generate(model).limit(2).toList().get(1);
      given.keySet().forEach(key -> requireKept(key, values.get(name(key)), made));
      return made;
    } catch (InputException | IllegalArgumentException | ArithmeticException e) {
      throw new InputException(
          e.getMessage() + (misfits ? "; values to try one by one go under 'sweep'" : ""), e);
    }
  }

  private static Matcher parts(String key) {
    Matcher parts = KEY.matcher(key);
    if (!parts.matches()) {
      throw new InputException("'" + key + "' names no parameter");
    }
    return parts;
  }

  private static String name(String key) {
    return parts(key).group(1);
  }

  /**
   * A parameter with all that is given of it. Until it {@code hasShape}, it is taken for a number.
   */
  private DMatrixRMaj written(String name, DMatrixRMaj start, boolean hasShape) {
    DMatrixRMaj target = start;
    for (String key : given.keySet().stream().filter(own -> name(own).equals(name)).toList()) {
      DMatrixRMaj numbers = ModelFile.parameter(key, given.get(key)).value();
      if (given.get(key).isArray() && !key.equals(name)) {
        throw new InputException("'" + key + "' must be one number");
      }
      if (given.get(key).isArray()) {
        target = numbers;
      } else {
        assign(key, numbers.get(0), target, hasShape);
      }
    }
    return target;
  }

  private static void assign(String key, double value, DMatrixRMaj target, boolean hasShape) {
    boolean square = target.numRows == target.numCols;
    if (key.equals(name(key)) && square && target.numRows > 1) {
      throw new InputException(
          "'%s' is a matrix; give its rows, or %1$s { diagonal = …, others = … }".formatted(key));
    }
    int[] places = places(parts(key), target);
    if (hasShape && (parts(key).group(2) == null ? places.length == 0 : !square)) {
      throw new InputException(
          "'%s' is %s × %s, so there is no '%s'"
              .formatted(name(key), target.numRows, target.numCols, key));
    }
    IntStream.of(places).forEach(place -> target.data[place] = value);
  }

  private static int[] places(Matcher key, DMatrixRMaj matrix) {
    int columns = matrix.numCols;
    IntStream all = IntStream.range(0, matrix.getNumElements());
    if (key.group(3) == null) {
      return all.filter(
              e ->
                  key.group(2) == null
                      || key.group(2).equals("diagonal") == (e / columns == e % columns))
          .toArray();
    }
    int row = Integer.parseInt(key.group(3)) - 1;
    int column = Integer.parseInt(Objects.toString(key.group(4), "1")) - 1;
    return all.filter(e -> e / columns == row && e % columns == column).toArray();
  }

  /** A family may read one triangle of a matrix alone, and a design must not claim the other. */
  private static void requireKept(String key, DMatrixRMaj wanted, Model model) {
    int[] places = places(parts(key), wanted);
    DMatrixRMaj own =
        model.parameters().stream()
            .filter(one -> one.name().equals(name(key)))
            .findFirst()
            .map(Parameter::value)
            .orElseThrow(
                () -> new InputException("the model has no parameter '" + name(key) + "'"));
    if ((places.length == 0 && parts(key).group(3) != null)
        || IntStream.of(places)
            .anyMatch(e -> Math.abs(own.get(e) - wanted.get(e)) > 1e-9 * Math.abs(wanted.get(e)))) {
      throw new InputException(
          "the model has no place for '%s' as it is given; of a symmetric matrix it reads the lower triangle"
              .formatted(key));
    }
  }
}
