package org.vecgarch.report.internal.connectedness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.Series;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** Connectedness on some of a panel's rows, as it is gathered. Only the leading pairs are kept. */
public final class SharePath {
  private final List<String> assets;
  private final List<Pair> pairs;
  private final DMatrixRMaj sum;
  private final List<Integer> rows = new ArrayList<>();

  /** For each row: the total, each asset's to, from and net, then each pair's net. */
  private final List<double[]> values = new ArrayList<>();

  SharePath(List<String> assets) {
    this.assets = assets;
    pairs = Pair.among(Pair.leading(assets.size()));
    sum = new DMatrixRMaj(assets.size(), assets.size());
  }

  void add(int row, Connectedness table) {
    rows.add(row);
    Vectors.add(1, table.shares().data, sum.data);
    values.add(
        Vectors.concatenate(
            new double[] {table.total()},
            each(table::toOthers),
            each(table::fromOthers),
            each(table::net),
            pairs.stream().mapToDouble(pair -> net(table, pair.first(), pair.second())).toArray()));
  }

  /** What one asset sends another, less what it gets from it. */
  static double net(Connectedness table, int sender, int receiver) {
    return table.shares().get(receiver, sender) - table.shares().get(sender, receiver);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, assets.size()).mapToDouble(value).toArray();
  }

  DMatrixRMaj meanShares() {
    return Matrices.scaled(1.0 / rows.size(), sum);
  }

  /** The panel's. */
  public List<Integer> rows() {
    return List.copyOf(rows);
  }

  private Series part(int from, List<String> names) {
    return new Series(
        names,
        new DMatrixRMaj(
            values.stream()
                .map(row -> Arrays.copyOfRange(row, from, from + names.size()))
                .toArray(double[][]::new)));
  }

  public Series total() {
    return part(0, List.of("total"));
  }

  public Series toOthers() {
    return part(1, assets);
  }

  public Series fromOthers() {
    return part(1 + assets.size(), assets);
  }

  public Series net() {
    return part(1 + 2 * assets.size(), assets);
  }

  /** For A:B, what A sends B less what it gets from B. */
  public Series pairwise() {
    return part(1 + 3 * assets.size(), pairs.stream().map(pair -> pair.name(assets)).toList());
  }

  /** All of those side by side. */
  Series whole() {
    Stream<String> ofAssets =
        Stream.of("to_", "from_", "net_").flatMap(kind -> assets.stream().map(kind::concat));
    return part(
        0,
        Stream.of(
                Stream.of("total"),
                ofAssets,
                pairs.stream().map(pair -> "net_" + pair.name(assets)))
            .flatMap(names -> names)
            .toList());
  }
}
