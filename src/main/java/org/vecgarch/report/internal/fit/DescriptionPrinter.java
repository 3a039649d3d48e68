package org.vecgarch.report.internal.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.analysis.Description;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.render.Latex;
import org.vecgarch.report.internal.render.Listing;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Scale;
import org.vecgarch.report.internal.render.Table;

/** A description of some returns as text, CSV, LaTeX or JSON. */
public record DescriptionPrinter(Panel panel, Description description) {
  private static final List<String> MOMENTS =
      List.of("mean", "standard_deviation", "minimum", "median", "maximum", "skewness", "kurtosis");
  private static final List<String> TESTS =
      List.of("adf", "jarque_bera", "ljung_box", "ljung_box_squares", "arch_lm");

  private static double[] moments(Description.Asset asset) {
    return new double[] {
      asset.mean(),
      asset.deviation(),
      asset.minimum(),
      asset.median(),
      asset.maximum(),
      asset.skewness(),
      asset.kurtosis()
    };
  }

  private List<Table> tables() {
    List<Description.Asset> assets = description.assets();
    List<HypothesisTest> first = assets.get(0).tests();
    return List.of(
        new Table(
            panel.describe() + ", " + panel.quantity().inUnits(panel.isPercent()),
            (Scale.of(panel).isOfReturns() ? "These are log-returns. " : "")
                + "A normal distribution has a kurtosis of 3."
                + (panel.hasGaps()
                    ? " Each asset is described on its own returns of one period, and each pair on"
                        + " those that both have; CSV and JSON give their numbers."
                    : ""),
            List.of(
                "asset",
                "mean",
                "std. dev.",
                "minimum",
                "median",
                "maximum",
                "skewness",
                "kurtosis"),
            1,
            assets.stream().map(asset -> Table.numbers(asset.name(), moments(asset))).toList()),
        new Table(
            "Tests",
            first.stream()
                    .map(test -> test.name() + ": " + test.hypothesis())
                    .collect(
                        Collectors.joining(
                            "; ", "A small p-value speaks against the hypothesis. ", ".\n"))
                + FitTables.cautions(assets.stream().flatMap(asset -> asset.tests().stream())),
            Table.prefixed("asset", first.stream().flatMap(test -> Stream.of(test.name(), "p"))),
            1,
            assets.stream()
                .map(
                    asset ->
                        Table.row(
                            Table.prefixed(
                                asset.name(),
                                asset.tests().stream()
                                    .flatMap(
                                        test ->
                                            Stream.of(
                                                Numbers.fixed(test.statistic(), 3),
                                                Numbers.pValue(test.pValue()))))))
                .toList()),
        Table.matrix("Correlations", panel.assets(), description.correlations()));
  }

  public String toText() {
    return tables().stream().map(Table::toText).collect(Collectors.joining("\n"));
  }

  public String toLatex() {
    return tables().stream().map(Latex::of).collect(Collectors.joining("\n"));
  }

  /** One row an asset. */
  public Listing toListing() {
    return Listing.of(
        Stream.of(
                Stream.of("asset", "observations"),
                MOMENTS.stream(),
                TESTS.stream().flatMap(name -> Stream.of(name, name + "_p_value")),
                panel.assets().stream().map(name -> "correlation_" + name))
            .flatMap(names -> names)
            .toList(),
        IntStream.range(0, panel.dimension()).mapToObj(this::row));
  }

  private List<?> row(int place) {
    Description.Asset asset = description.assets().get(place);
    return Listing.row(
        Stream.of(asset.name(), asset.observations()),
        Vectors.concatenate(
            moments(asset),
            asset.tests().stream()
                .flatMapToDouble(test -> DoubleStream.of(test.statistic(), test.pValue()))
                .toArray(),
            Matrices.row(description.correlations(), place)));
  }

  public ObjectNode toJson() {
    ObjectNode root = Json.object();
    root.set("assets", Json.of(panel.assets()));
    root.put("observations", panel.days())
        .put("first_date", panel.label(0).orElse(null))
        .put("last_date", panel.label(panel.days() - 1).orElse(null))
        .put("frequency", Names.of(panel.frequency()))
        .put("units", panel.quantity().units(panel.isPercent()));
    ArrayNode series = root.putArray("series");
    for (Description.Asset asset : description.assets()) {
      ObjectNode own =
          series.addObject().put("asset", asset.name()).put("observations", asset.observations());
      IntStream.range(0, MOMENTS.size()).forEach(k -> own.put(MOMENTS.get(k), moments(asset)[k]));
      own.set("tests", FitJson.tests(asset.tests()));
    }
    root.set("correlations", Json.of(description.correlations()));
    return root;
  }
}
