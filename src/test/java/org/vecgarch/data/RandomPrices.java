package org.vecgarch.data;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Random walks at some frequency, with NaN on their holidays. */
final class RandomPrices {
  final List<LocalDateTime> times = new ArrayList<>();
  final double[][] closes;

  private final Random random;
  private final List<String> assets;
  private final Frequency frequency;

  RandomPrices(Random random, List<String> assets, Frequency frequency) {
    this.random = random;
    this.assets = assets;
    this.frequency = frequency;
    LocalDateTime time =
        frequency.startOf(LocalDate.of(1985, 1, 1).plusDays(random.nextInt(9000))).atStartOfDay();
    for (int t = 60 + random.nextInt(90); t > 0; t--) {
      time = next(time);
      times.add(time);
    }
    closes = assets.stream().map(asset -> walk()).toArray(double[][]::new);
  }

  private LocalDateTime next(LocalDateTime time) {
    return switch (frequency) {
      case INTRADAY -> time.plusHours(1);
      case WEEKLY -> time.plusWeeks(1);
      case MONTHLY -> time.plusMonths(1);
      case QUARTERLY -> time.plusMonths(3);
      default -> time.plusDays(time.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1);
    };
  }

  /** Prices in cents, with a few holidays of its own, and perhaps a late start. */
  private double[] walk() {
    double[] level = {Math.exp(3 + 6 * random.nextDouble())};
    double volatility = 0.005 + 0.03 * random.nextDouble();
    int start = random.nextInt(4) == 0 ? random.nextInt(15) : 0;
    return IntStream.range(0, times.size())
        .mapToDouble(
            t -> {
              level[0] *= Math.exp(volatility * random.nextGaussian());
              return t < start || random.nextInt(50) == 0
                  ? Double.NaN
                  : Math.round(100 * level[0]) / 100.0;
            })
        .toArray();
  }

  /** The panel that any reading must give. */
  Panel panel() {
    int[] shared =
        IntStream.range(0, times.size())
            .filter(t -> Arrays.stream(closes).noneMatch(own -> Double.isNaN(own[t])))
            .toArray();
    DMatrixRMaj returns = new DMatrixRMaj(shared.length - 1, assets.size());
    Arrays.setAll(
        returns.data,
        e ->
            StrictMath.log(
                closes[e % assets.size()][shared[e / assets.size() + 1]]
                    / closes[e % assets.size()][shared[e / assets.size()]]));
    return Panel.ofTimes(
        assets, Arrays.stream(shared).skip(1).mapToObj(times::get).toList(), returns, false);
  }
}
