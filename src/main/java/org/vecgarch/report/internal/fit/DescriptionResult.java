package org.vecgarch.report.internal.fit;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.vecgarch.analysis.Description;
import org.vecgarch.analysis.Description.Asset;
import org.vecgarch.analysis.HypothesisTest;
import org.vecgarch.data.Panel;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.report.internal.render.Units;

/** The moments, tests and correlations of some returns. */
public final class DescriptionResult {
  private static final List<String> TESTS =
      List.of("adf", "jarque_bera", "ljung_box", "ljung_box_squares", "arch_lm");

  private DescriptionResult() {}

  public static Result of(Panel panel) {
    Description description = Description.of(panel);
    Index assets = Index.assets(panel.assets());
    Result result = new Result().about(panel);
    result.detail("first_date", () -> panel.label(0));
    result.detail("last_date", () -> panel.label(panel.days() - 1));
    result.detail(
        "series",
        () ->
            moments(panel, description)
                .field("tests", asset -> FitTables.tests(asset.tests()).toJson()));
    result.part(
        "statistics",
        "A row for each asset, with its moments, its tests and its correlations.",
        () -> statistics(panel, description));
    result.add(
        "correlations",
        "The correlations of the returns.",
        () -> Array.of(description.correlations().data, assets, assets));
    result.part(
        "returns",
        "The log-returns that were read.",
        () -> Array.of(panel.returns().data, Index.days(panel), assets));
    Supplier<Page> page =
        () ->
            Page.of(
                moments(panel, description),
                tests(description.assets()),
                Table.matrix("Correlations", panel.assets(), description.correlations()));
    return result
        .layout(Format.TEXT, page)
        .layout(Format.LATEX, page)
        .layout(Format.CSV, () -> statistics(panel, description));
  }

  private static Table<Asset> moments(Panel panel, Description description) {
    return Table.of(
            panel.describe() + ", " + panel.quantity().inUnits(panel.isPercent()),
            description.assets())
        .note(Units.of(panel).isOfReturns() ? "These are log-returns." : "")
        .note("A normal distribution has a kurtosis of 3.")
        .note(
            panel.hasGaps()
                ? "Each asset is described on its own returns of one period, and each pair on those"
                    + " that both have; CSV and JSON give their numbers."
                : "")
        .text("asset", Asset::name)
        .key("asset")
        .field("observations", Asset::observations)
        .number("mean", Numbers.USUAL, Asset::mean)
        .named("mean")
        .number("std. dev.", Numbers.USUAL, Asset::deviation)
        .named("standard_deviation")
        .numbers(
            List.of("minimum", "median", "maximum", "skewness", "kurtosis"),
            Numbers.USUAL,
            (one, k) ->
                List.of(one.minimum(), one.median(), one.maximum(), one.skewness(), one.kurtosis())
                    .get(k));
  }

  private static Table<Asset> statistics(Panel panel, Description description) {
    Table<Asset> table = moments(panel, description);
    for (String name : TESTS) {
      int place = TESTS.indexOf(name);
      table.field(name, asset -> asset.tests().get(place).statistic());
      table.field(name + "_p_value", asset -> asset.tests().get(place).pValue());
    }
    List<String> names = panel.assets();
    return table.numbers(
        names.stream().map("correlation_"::concat).toList(),
        Numbers.USUAL,
        (asset, k) -> description.correlations().get(names.indexOf(asset.name()), k));
  }

  private static Table<Asset> tests(List<Asset> assets) {
    List<HypothesisTest> first = assets.get(0).tests();
    String hypotheses =
        first.stream()
            .map(test -> test.name() + ": " + test.hypothesis())
            .collect(Collectors.joining("; "));
    Table<Asset> table =
        Table.of("Tests", assets)
            .note("A small p-value speaks against the hypothesis. " + hypotheses + ".")
            .note(FitTables.cautions(assets.stream().flatMap(asset -> asset.tests().stream())))
            .text("asset", Asset::name);
    for (HypothesisTest test : first) {
      int place = first.indexOf(test);
      table.number(test.name(), Numbers.fixed(3), asset -> asset.tests().get(place).statistic());
      table.number("p", Numbers::pValue, asset -> asset.tests().get(place).pValue());
    }
    return table;
  }
}
