package org.vecgarch.model.internal.book;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Quantity;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Life;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Model;

/**
 * Given moves in some assets over a forecast's horizon, and the others' expected moves: the
 * regression of their summed returns on the given ones. Moves of prices are simple returns.
 *
 * @param name the user's, or else its moves
 * @param given the assets whose moves were given
 * @param moves one for each of the forecast's assets
 * @param distance the Mahalanobis distance of the given moves, in standard deviations
 */
public record Scenario(String name, List<String> given, List<Double> moves, double distance) {
  private static final String PLACE = "--stress";

  /** From A=-10%,B=0.05. */
  public static Scenario of(Forecast forecast, String list) {
    return of(forecast, list, PLACE, Portfolio.entries(list));
  }

  /** {@code place} names it in messages. */
  public static Scenario of(
      Forecast forecast, String name, String place, List<Portfolio.Entry> entries) {
    boolean prices = forecast.forecaster().model().basis().quantity() == Quantity.RETURNS;
    List<String> given = entries.stream().map(Portfolio.Entry::asset).toList();
    if (given.isEmpty() || given.contains("") || given.stream().distinct().count() < given.size()) {
      throw new InputException(
          place
              + " needs each of its assets once, with its move, such as "
              + forecast.assets().get(0)
              + (prices ? "=-10%" : "=0.5"));
    }
    given.forEach(forecast::requireCovers);
    return of(
        forecast,
        name,
        given,
        entries.stream()
            .mapToDouble(
                entry ->
                    prices
                        ? simpleReturn(entry, place)
                        : Portfolio.number("move", entry.text(), place))
            .toArray());
  }

  /**
   * The moves of a past period, such as crash=2008-09-15..2008-10-10. An asset without quotes
   * around it gets its expected move.
   */
  public static Scenario replay(Forecast forecast, String text) {
    Matcher parts =
        Pattern.compile(
                "(?:(.+)=)?\\s*(\\d{4}-\\d\\d-\\d\\d)(?:\\s*(?:\\.\\.|/|:)\\s*(\\d{4}-\\d\\d-\\d\\d))?")
            .matcher(text);
    Model model = forecast.forecaster().model();
    Panel past = forecast.forecaster().past().select(model.assets()).inUnits(false);
    if (!parts.matches()) {
      throw new InputException(
          "--replay takes periods such as 2008-09-15..2008-10-10, or crash=2008-09-15..2008-10-10,"
              + " not '"
              + text
              + "'");
    }
    String from = parts.group(2);
    String to = Objects.requireNonNullElse(parts.group(3), from);
    IntFunction<String> date = t -> past.date(t).map(LocalDate::toString).orElse("");
    int[] rows =
        IntStream.range(0, past.days())
            .filter(t -> date.apply(t).compareTo(from) >= 0 && date.apply(t).compareTo(to) <= 0)
            .toArray();
    if (rows.length == 0
        || date.apply(0).compareTo(from) > 0
        || date.apply(past.days() - 1).compareTo(to) < 0) {
      throw new InputException(
          "cannot replay %s to %s: the data must hold that period, and they are %s"
              .formatted(from, to, past.describe()));
    }
    DMatrixRMaj returns = past.returns();
    List<Life> lives = past.lives();
    List<String> given =
        forecast.assets().stream()
            .filter(
                asset ->
                    model.assets().contains(asset)
                        && lives.get(model.assets().indexOf(asset)).holds(rows[0]))
            .toList();
    double[] moves =
        given.stream()
            .mapToDouble(
                asset ->
                    Vectors.sum(
                        Gaps.known(
                            Vectors.at(
                                Matrices.column(returns, model.assets().indexOf(asset)), rows))))
            .map(sum -> past.quantity() == Quantity.RETURNS ? Math.expm1(sum) : sum)
            .toArray();
    if (given.isEmpty()) {
      throw new InputException(
          "cannot replay %s to %s: none of the assets was quoted then".formatted(from, to));
    }
    return of(
        forecast,
        parts.group(1) == null ? from + " to " + to : parts.group(1).strip(),
        given,
        moves);
  }

  private static Scenario of(Forecast forecast, String name, List<String> given, double[] stated) {
    Model.Basis basis = forecast.forecaster().model().basis();
    boolean prices = basis.quantity() == Quantity.RETURNS;
    double unit = basis.percent() ? 100 : 1;
    int[] places = given.stream().mapToInt(forecast.assets()::indexOf).toArray();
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
                        "the assets of the scenario '"
                            + name
                            + "' have a singular covariance; give fewer of them"));
    double[] moves =
        Arrays.stream(
                Vectors.plus(
                    means, 1, Matrices.times(Matrices.columns(covariance, places), solved)))
            .map(move -> prices ? Math.expm1(move / unit) : move)
            .toArray();
    IntStream.range(0, places.length).forEach(k -> moves[places[k]] = stated[k]);
    return new Scenario(
        name, given, Vectors.boxed(moves), Math.sqrt(Vectors.dot(surprises, solved)));
  }

  /** A bare 5 is refused, since it is more likely meant in per cent than as a sixfold price. */
  private static double simpleReturn(Portfolio.Entry entry, String place) {
    String text = entry.text().strip();
    boolean percent = text.endsWith("%");
    double move =
        Portfolio.number("move", percent ? text.substring(0, text.length() - 1) : text, place)
            / (percent ? 100 : 1);
    if (!(move > -1 && Double.isFinite(move) && (percent || move < 1))) {
      throw new InputException(
          "the move '%s' of %s in %s must be in per cent above -100%%, such as -10%%, or a fraction between -1 and 1"
              .formatted(text, entry.asset(), place));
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
