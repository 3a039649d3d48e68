package org.vecgarch.data.internal.reader;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.Source;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;
import org.vecgarch.data.internal.reader.cell.ReadContext;
import org.vecgarch.data.internal.reader.layout.NumberColumns;
import org.vecgarch.data.internal.reader.layout.RawSeries;
import org.vecgarch.data.internal.reader.layout.SeriesFiles;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/** A file of realised variances, in any layout that prices can have. */
record MeasureFile(Source source, Panel panel, ReadContext context) {
  /** The variances may be this many times the squared returns, or as small a part of them. */
  private static final double FURTHEST = 10;

  /** Each asset's series, where the file has one. */
  List<Optional<Track>> tracks() {
    ReadContext own =
        new ReadContext(
            ReadOptions.standard()
                .with("kind", "values")
                .with("date-order", Names.of(context.options().get(ReadOption.DATE_ORDER)))
                .choices());
    List<RawSeries> all;
    List<Optional<Track>> tracks;
    try {
      all = new Clocks(own).settle(SeriesFiles.read(source, own));
      tracks =
          panel.assets().stream()
              .map(
                  asset ->
                      find(all, asset)
                          .map(
                              series ->
                                  Track.of(NumberColumns.read(List.of(series), own).get(0), own)))
              .toList();
    } catch (InputException e) {
      throw new InputException(
          "the measure cannot be read: "
              + e.getMessage().replaceFirst("(?s)[;,][^;]*--[a-z].*", "")
              + ". Save it with dates like 2020-01-31, decimal points and a column for each asset",
          e);
    }
    if (tracks.stream().allMatch(Optional::isEmpty)) {
      throw new InputException(
          "%s has variances of %s, and of none of the assets %s; name its columns as the data's"
              .formatted(
                  source.name(),
                  Names.list(all.stream().map(RawSeries::name).toList()),
                  Names.list(panel.assets())));
    }
    tracks.forEach(track -> track.ifPresent(MeasureFile::requireVariances));
    return tracks.stream()
        .map(track -> track.map(some -> some.map(value -> value > 0 ? value : Double.NaN)))
        .toList();
  }

  /** One series goes with one asset, whatever they are called. */
  private Optional<RawSeries> find(List<RawSeries> all, String asset) {
    return all.stream()
        .filter(series -> series.name().equals(asset))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(
                        series ->
                            series.name().equalsIgnoreCase(asset)
                                || all.size() * panel.dimension() == 1)
                    .findFirst());
  }

  private static void requireVariances(Track track) {
    if (10 * Arrays.stream(track.values()).filter(value -> value < 0).count()
        > track.values().length) {
      throw track
          .series()
          .grid()
          .error(
              "'%s' has many negative values, so these are no variances; if they are logarithms, take their exponentials"
                  .formatted(track.series().name()));
    }
  }

  /**
   * The joined variances in the returns' units, which may be fractions where theirs are per cent.
   */
  DMatrixRMaj inUnits(DMatrixRMaj variances) {
    DMatrixRMaj returns = panel.returns();
    double[] ratios =
        Gaps.known(
            IntStream.range(0, panel.dimension())
                .mapToDouble(i -> ratio(Matrices.column(variances, i), Matrices.column(returns, i)))
                .toArray());
    if (ratios.length == 0) {
      return variances;
    }
    Arrays.sort(ratios);
    double ratio = ratios[ratios.length / 2];
    double factor =
        DoubleStream.of(1, panel.isPercent() ? 1e4 : 1e-4)
            .filter(some -> Math.abs(Math.log(some * ratio)) < Math.log(FURTHEST))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "the values in %s are %s times the squared returns, so they are not variances of one period; square volatilities, and divide annual figures by the periods in a year"
                            .formatted(
                                source.name(),
                                new BigDecimal(ratio, new MathContext(2)).toPlainString())));
    if (factor != 1) {
      context.note(
          "measure",
          "Took the variances in %s as %s squared."
              .formatted(source.name(), panel.isPercent() ? "fractions" : "per cent"));
    }
    return Matrices.scaled(factor, variances);
  }

  /** NaN where the days that have both are too few to tell. */
  private static double ratio(double[] variances, double[] returns) {
    int[] days = Gaps.seen(Vectors.plus(variances, 1, returns));
    double squares = Math.pow(Vectors.norm(Vectors.at(returns, days)), 2);
    return days.length < Panel.FEWEST_DAYS / 3 || squares == 0
        ? Double.NaN
        : Vectors.sum(Vectors.at(variances, days)) / squares;
  }
}
