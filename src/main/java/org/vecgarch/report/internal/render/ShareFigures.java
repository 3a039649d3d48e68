package org.vecgarch.report.internal.render;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Shares in per cent as pictures. A row receives, and a column sends. Of many assets, they show the
 * first.
 */
public final class ShareFigures {
  private static final int MOST = 20;
  private static final double CELL = 30;
  private static final double RADIUS = 95;
  private static final double NODE = 7;

  /** A smaller share gets no arrow. */
  private static final double FAINTEST = 5;

  private ShareFigures() {}

  private static Table<Integer> data(List<String> assets, DMatrixRMaj shares) {
    return Table.of("", assets.size())
        .field("asset", assets::get)
        .numbers(assets, Numbers.USUAL, shares::get);
  }

  private static String cut(List<String> assets) {
    return assets.size() > MOST
        ? " These are the first %s of %s assets.".formatted(MOST, assets.size())
        : "";
  }

  private static double room(List<String> assets) {
    return 10 + assets.stream().limit(MOST).mapToDouble(Drawing::width).max().orElseThrow();
  }

  /** From white to a deep blue. The root keeps small shares in sight. */
  private static String shade(double share) {
    double depth = Math.sqrt(Math.max(0, Math.min(1, share / 100)));
    return "#"
        + HexFormat.of()
            .formatHex(
                new byte[] {
                  (byte) (255 - 247 * depth), (byte) (255 - 186 * depth), (byte) (255 - 107 * depth)
                });
  }

  public static Picture heatMap(
      String title, String note, List<String> assets, DMatrixRMaj shares) {
    int n = Math.min(MOST, assets.size());
    double cell = Math.max(CELL * 0.7, Math.min(1.5 * CELL, 330.0 / n));
    boolean upright = room(assets) > cell + 6;
    double left = 16 + room(assets);
    double top = 16 + (upright ? room(assets) : 14);
    Drawing out = new Drawing(left + n * cell + 4, top + n * cell + 4);
    out.text("shock to", left + n * cell / 2, 7, 0.5);
    out.text("response of", Colours.INK, 7, top + n * cell / 2, 0.5, true);
    for (int i = 0; i < n; i++) {
      out.text(assets.get(i), left - 5, top + (i + 0.5) * cell, 1);
      out.text(
          assets.get(i),
          Colours.INK,
          left + (i + 0.5) * cell,
          top - (upright ? 5 : 8),
          upright ? 0 : 0.5,
          upright);
      for (int j = 0; j < n; j++) {
        out.box(
            shade(shares.get(i, j)),
            left + j * cell,
            top + i * cell,
            left + (j + 1) * cell - 1,
            top + (i + 1) * cell - 1);
        out.text(
            Numbers.fixed(shares.get(i, j), 0),
            shares.get(i, j) > 30 ? "#ffffff" : Colours.INK,
            left + (j + 0.5) * cell,
            top + (i + 0.5) * cell,
            0.5,
            false);
      }
    }
    return new Picture(title, note + cut(assets), out, data(assets, shares));
  }

  public static Picture network(String title, List<String> assets, DMatrixRMaj shares) {
    int n = Math.min(MOST, assets.size());
    double middle = RADIUS + 2 * NODE + room(assets);
    double centre = n == 2 ? 4 * NODE : RADIUS + 4 * NODE;
    Drawing out = new Drawing(2 * middle, 2 * centre);
    IntFunction<double[]> node =
        i ->
            new double[] {
              middle - RADIUS * Math.cos(2 * Math.PI * i / n),
              centre - RADIUS * Math.sin(2 * Math.PI * i / n)
            };
    IntStream.range(0, n * n)
        .filter(e -> e / n != e % n && shares.get(e / n, e % n) >= FAINTEST)
        .boxed()
        .sorted(Comparator.comparingDouble(e -> shares.get(e / n, e % n)))
        .forEach(e -> arrow(out, node.apply(e % n), node.apply(e / n), shares.get(e / n, e % n)));
    for (int i = 0; i < n; i++) {
      double[] at = node.apply(i);
      double side = Math.abs(at[0] - middle) < 1 ? 0 : Math.signum(at[0] - middle);
      out.dot(Colours.INK, 2 * NODE, at[0], at[1]);
      out.text(
          assets.get(i),
          at[0] + 1.6 * NODE * side,
          at[1] + (side == 0 ? 2.2 * NODE * Math.signum(at[1] - centre) : 0),
          (1 - side) / 2);
    }
    return new Picture(
        title,
        "An arrow runs from a shock to an asset that answers it, if its share is at least 5%. A"
            + " thicker one has a larger share."
            + cut(assets),
        out,
        data(assets, shares));
  }

  /** It keeps to its right, so that the two of a pair do not hide each other. */
  private static void arrow(Drawing out, double[] from, double[] to, double share) {
    double length = Vectors.norm(Vectors.plus(to, -1, from));
    double[] along = Vectors.scaled(1 / length, Vectors.plus(to, -1, from));
    double thickness = 0.5 + share / 14;
    BiFunction<Double, Double, double[]> at =
        (ahead, aside) ->
            Vectors.plus(
                Vectors.plus(from, ahead, along),
                aside + 2.5 + thickness,
                new double[] {-along[1], along[0]});
    double neck = length - 2 * NODE - 6 - thickness;
    out.line(
        shade(15 + share),
        thickness,
        false,
        Vectors.concatenate(at.apply(2 * NODE, 0.0), at.apply(neck, 0.0)));
    out.area(
        shade(15 + share),
        Vectors.concatenate(
            at.apply(neck, 2.5 + thickness),
            at.apply(neck, -2.5 - thickness),
            at.apply(length - 1.6 * NODE, 0.0)));
  }
}
