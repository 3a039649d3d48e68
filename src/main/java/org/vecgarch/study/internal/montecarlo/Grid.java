package org.vecgarch.study.internal.montecarlo;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.MonteCarloRows.DesignRow;

/** The designs of a Monte Carlo study: each truth at each sample size. */
record Grid(List<Truth> truths, List<Integer> observations) {
  /** One cell. {@code place} is its truth's among the truths. */
  record Design(int place, Truth truth, int observations) {
    List<String> assets() {
      return truth.assets();
    }

    /** Without a model. */
    Key key(int replication) {
      return new Key(replication, observations, null, null, null, dimension(), "");
    }

    int dimension() {
      return assets().size();
    }
  }

  int size() {
    return truths.size() * observations.size();
  }

  /** Tasks go through all designs in each replication. */
  Design design(int task) {
    int place = task % size() / observations.size();
    return new Design(place, truths.get(place), observations.get(task % observations.size()));
  }

  List<Design> designs() {
    return IntStream.range(0, size()).mapToObj(this::design).toList();
  }

  int number(int task) {
    return task % size() + 1;
  }

  /** The number of the first design that has a truth. */
  int firstOf(int place) {
    return place * observations.size() + 1;
  }

  /**
   * A column for each swept parameter. SQL takes a and A for one name, so the later gets a number.
   */
  Map<String, String> columns() {
    Set<String> taken =
        new HashSet<>(
            Set.of(
                "design",
                "truth",
                "family",
                "dimension",
                "observations",
                "shocks",
                "degrees_of_freedom",
                "skewness",
                "truth_design"));
    Map<String, String> columns = new LinkedHashMap<>();
    for (String key :
        truths.stream()
            .flatMap(truth -> truth.entry().swept().keySet().stream())
            .distinct()
            .sorted()
            .toList()) {
      String plain = key.replaceAll("\\W+", "_").replaceFirst("_$", "");
      String name = plain;
      for (int k = 2; !taken.add(name.toLowerCase(Locale.ROOT)); k++) {
        name = plain + "_" + k;
      }
      columns.put(key, name);
    }
    return columns;
  }

  void write(Consumer<Record> out) {
    Map<String, String> columns = columns();
    for (int task = 0; task < size(); task++) {
      Design design = design(task);
      Truth truth = design.truth;
      Map<String, Double> swept = new LinkedHashMap<>();
      truth.entry().swept().forEach((key, value) -> swept.put(columns.get(key), value));
      out.accept(
          new DesignRow(
              number(task),
              truth.entry().name(),
              truth.family(),
              design.dimension(),
              design.observations,
              truth.shocks().name(),
              truth.shocks().degreesOfFreedom(),
              truth.shocks().skewness(),
              firstOf(design.place),
              swept));
    }
  }
}
