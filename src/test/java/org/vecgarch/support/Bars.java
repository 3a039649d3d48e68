package org.vecgarch.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.Panel;
import org.vecgarch.data.PanelReader;
import org.vecgarch.data.ReadOptions;

/**
 * Prices that walk through each day at a variance that wanders, so that a day's range tells much.
 */
public final class Bars {
  private static final int STEPS = 26;

  private Bars() {}

  /** A header, then a line of date, ticker, open, high, low and close for each day and asset. */
  public static List<String> lines(int n, int days, long seed) {
    Random random = new Random(seed);
    double[] prices = new double[n];
    double[] levels = new double[n];
    List<String> lines = new ArrayList<>(List.of("date,ticker,open,high,low,close"));
    for (LocalDate date :
        Stream.iterate(LocalDate.of(2010, 1, 4), day -> day.plusDays(1))
            .filter(day -> day.getDayOfWeek().getValue() < 6)
            .limit(days + 1L)
            .toList()) {
      double[] market = random.doubles(STEPS).map(any -> random.nextGaussian()).toArray();
      double mood = random.nextGaussian();
      for (int i = 0; i < n; i++) {
        levels[i] = 0.95 * levels[i] + 0.18 * (mood + random.nextGaussian());
        double size = 0.002 * (1 + i) * Math.exp(levels[i] / 2);
        prices[i] += 2 * size * random.nextGaussian();
        double open = prices[i];
        double high = open;
        double low = open;
        for (double common : market) {
          prices[i] += size * (0.6 * common + 0.8 * random.nextGaussian());
          high = Math.max(high, prices[i]);
          low = Math.min(low, prices[i]);
        }
        lines.add(
            String.format(
                Locale.ROOT,
                "%s,S%s,%.6f,%.6f,%.6f,%.6f",
                date,
                i + 1,
                50 * Math.exp(open),
                50 * Math.exp(high),
                50 * Math.exp(low),
                50 * Math.exp(prices[i])));
      }
    }
    return lines;
  }

  public static Path file(Path folder, int n, int days) throws IOException {
    return Files.write(folder.resolve("bars.csv"), lines(n, days, 1));
  }

  /** With its ranges, and any gaps. */
  public static Panel read(Path file) {
    return PanelReader.read(file, ReadOptions.standard().with("gaps", "keep").withMeasure("range"))
        .panel();
  }

  /** The same returns, whose ranges are nine times as large from a row on. */
  public static Panel wilderFrom(Panel panel, int row) {
    DMatrixRMaj ranges = panel.measure("range");
    for (int e = row * ranges.numCols; e < ranges.data.length; e++) {
      ranges.data[e] *= 9;
    }
    return panel.withMeasure("range", ranges);
  }
}
