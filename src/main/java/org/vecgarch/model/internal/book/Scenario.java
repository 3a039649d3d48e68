package org.vecgarch.model.internal.book;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Quantity;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Model;

/**
 * Given moves in some assets over a forecast's horizon, and the others' expected moves: the
 * regression of their summed returns on the given ones. Moves of prices are simple returns.
 *
 * @param given the assets whose moves were given
 * @param moves one for each of the forecast's assets
 * @param distance the Mahalanobis distance of the given moves, in standard deviations
 */
public record Scenario(List<String> given, List<Double> moves, double distance) {
  private static final String PLACE = "--stress";

  /** From A=-10%,B=0.05. */
  public static Scenario of(Forecast forecast, String list) {
    Model.Basis basis = forecast.forecaster().model().basis();
    boolean prices = basis.quantity() == Quantity.RETURNS;
    double unit = basis.percent() ? 100 : 1;
    List<Portfolio.Entry> entries = Portfolio.entries(list);
    List<String> given = entries.stream().map(Portfolio.Entry::asset).toList();
    if (given.isEmpty() || given.contains("") || given.stream().distinct().count() < given.size()) {
      throw new InputException(
          PLACE
              + " needs each of its assets once, with its move, such as "
              + forecast.assets().get(0)
              + (prices ? "=-10%" : "=0.5"));
    }
    given.forEach(forecast::requireCovers);
    int[] places = given.stream().mapToInt(forecast.assets()::indexOf).toArray();
    double[] stated =
        entries.stream()
            .mapToDouble(
                entry ->
                    prices ? simpleReturn(entry) : Portfolio.number("move", entry.text(), PLACE))
            .toArray();
    double[] means = forecast.summedMean();
    double[] surprises =
        Vectors.plus(
            Arrays.stream(stated).map(move -> prices ? unit * Math.log1p(move) : move).toArray(),
            -1,
            Vectors.at(means, places));
    DMatrixRMaj covariance = forecast.summedCovariance();
    double[] solved =
        Matrices.cholesky(Matrices.part(covariance, places, places))
            .map(root -> Matrices.times(Matrices.inverseFromRoot(root), surprises))
            .orElseThrow(
                () ->
                    new InputException(
                        "the assets in "
                            + PLACE
                            + " have a singular covariance; give fewer of them"));
    double[] moves =
        Arrays.stream(
                Vectors.plus(
                    means, 1, Matrices.times(Matrices.columns(covariance, places), solved)))
            .map(move -> prices ? Math.expm1(move / unit) : move)
            .toArray();
    IntStream.range(0, places.length).forEach(k -> moves[places[k]] = stated[k]);
    return new Scenario(
        given, Arrays.stream(moves).boxed().toList(), Math.sqrt(Vectors.dot(surprises, solved)));
  }

  /** A bare 5 is refused, since it is more likely meant in per cent than as a sixfold price. */
  private static double simpleReturn(Portfolio.Entry entry) {
    String text = entry.text().strip();
    boolean percent = text.endsWith("%");
    double move =
        Portfolio.number("move", percent ? text.substring(0, text.length() - 1) : text, PLACE)
            / (percent ? 100 : 1);
    if (!(move > -1 && Double.isFinite(move) && (percent || move < 1))) {
      throw new InputException(
          "the move '%s' of %s in %s must be in per cent above -100%%, such as -10%%, or a fraction between -1 and 1"
              .formatted(text, entry.asset(), PLACE));
    }
    return move;
  }

  /** What each amount or weight loses. */
  public double[] losses(double[] amounts) {
    return IntStream.range(0, amounts.length)
        .mapToDouble(i -> 0 - amounts[i] * moves.get(i))
        .toArray();
  }
}
