package org.vecgarch.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Model;
import org.vecgarch.model.Start;
import org.vecgarch.model.VecSettings;
import org.vecgarch.model.catalog.ModelFile;

/** Simulated data for tests, made without the models under test wherever that matters. */
public final class Samples {
  private static final Panel SHIPPED =
      PanelReader.read(Path.of("conf", "simulated-prices.csv"), ReadOptions.standard()).panel();

  private Samples() {}

  /** The first assets and days of the sample in conf/. */
  public static Panel shipped(int n, int days) {
    return SHIPPED.first(n).rows(0, days);
  }

  public static Panel panel(DMatrixRMaj returns) {
    return Panel.of(
        IntStream.rangeClosed(1, returns.numCols).mapToObj(i -> "X" + i).toList(),
        List.of(),
        returns,
        false);
  }

  public static DMatrixRMaj gaussian(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
  }

  public static DMatrixRMaj positiveDefinite(int order, Random random) {
    return Matrices.shifted(0.5, 1, Matrices.secondMoment(gaussian(order + 3, order, random)));
  }

  /** Independent GARCH(1,1) columns with unit variance. */
  public static DMatrixRMaj garch(int days, int n, double alpha, double beta, Random random) {
    DMatrixRMaj out = new DMatrixRMaj(days, n);
    for (int i = 0; i < n; i++) {
      double variance = 1;
      for (int t = 0; t < days; t++) {
        double x = Math.sqrt(variance) * random.nextGaussian();
        out.set(t, i, x);
        variance = 1 - alpha - beta + alpha * x * x + beta * variance;
      }
    }
    return out;
  }

  /** Columns mixed to a common correlation, at the size of daily returns. */
  public static DMatrixRMaj correlated(DMatrixRMaj columns, double correlation) {
    double[] ones = Vectors.filled(columns.numCols, 1);
    return Matrices.scaled(
        0.01,
        Matrices.timesTransposed(
            columns,
            Matrices.root(
                Matrices.shifted(1 - correlation, correlation, Matrices.outer(ones, ones)))));
  }

  /**
   * A model of two assets with variances near one, from its parameters as JSON in single quotes.
   */
  public static Model model(String family, String parameters) {
    return saved(family, "", parameters);
  }

  private static Model saved(String family, String more, String parameters) {
    return ModelFile.fromJson(
        "{'format_version': 2, 'model': '%s', %s'assets': ['X', 'Y'], 'units': 'percent', 'second_moment': [[1, 0.4], [0.4, 1]], 'parameters': {%s}}"
            .formatted(family, more, parameters)
            .replace('\'', '"'),
        "the truth");
  }

  /** A copy with one bit changed. */
  public static byte[] flipped(byte[] bytes, long bit) {
    byte[] out = bytes.clone();
    out[(int) (bit / 8)] ^= (byte) (1 << (bit % 8));
    return out;
  }

  /** Options from text such as "margins=gjr order=2,1". */
  public static FitOptions options(String assignments) {
    FitOptions options = FitOptions.standard();
    for (String assignment : assignments.isBlank() ? new String[0] : assignments.split(" ")) {
      options = options.with(assignment.split("=")[0], assignment.split("=")[1]);
    }
    return options;
  }

  /** As {@link #model}, with the parts that some {@link #options} name. */
  public static Model model(String family, String assignments, String parameters) {
    String parts =
        options(assignments).specification().values().entrySet().stream()
            .map(entry -> "'%s': '%s'".formatted(entry.getKey(), entry.getValue()))
            .collect(Collectors.joining(", "));
    return saved(family, "'specification': {" + parts + "}, ", parameters);
  }

  /**
   * The sample's prices as a real book has them, by row and asset. The second asset enters 100 days
   * before the end, the third leaves 40 days before it, and the fourth has holidays and a halt.
   */
  public static boolean isQuoted(int row, int asset, int days) {
    return switch (asset) {
      case 1 -> row >= days - 100;
      case 2 -> row <= days - 40;
      case 3 -> row % 23 != 7 && (row < 50 || row > 60);
      default -> true;
    };
  }

  /** A file of those prices. */
  public static Path book(Path folder, int n, int days) throws IOException {
    return prices(folder, n, days, (row, asset) -> isQuoted(row, asset, days));
  }

  /** The sample's first prices, with an empty cell wherever a row and an asset are not quoted. */
  public static Path prices(Path folder, int n, int days, BiPredicate<Integer, Integer> isQuoted)
      throws IOException {
    List<String> lines = Files.readAllLines(Path.of("conf", "simulated-prices.csv"));
    return Files.write(
        folder.resolve("book.csv"),
        IntStream.rangeClosed(-1, days)
            .mapToObj(
                row -> {
                  String[] cells = lines.get(row + 1).split(",", -1);
                  return IntStream.rangeClosed(0, n)
                      .mapToObj(k -> k == 0 || row < 0 || isQuoted.test(row, k - 1) ? cells[k] : "")
                      .collect(Collectors.joining(","));
                })
            .toList());
  }

  /** A file with its gaps. */
  public static Panel kept(Path file) {
    return PanelReader.read(file, ReadOptions.standard().with("gaps", "keep")).panel();
  }

  /** The VEC as the paper fits it: on one scale, and from one start. */
  public static FitOptions paperForm() {
    return FitOptions.standard()
        .withStart(Start.INTERIOR)
        .withVec(VecSettings.standard().withScale(VecSettings.Scale.COMMON));
  }
}
