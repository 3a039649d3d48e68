package org.vecgarch.report.internal.connectedness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.Series;
import org.vecgarch.data.internal.Names;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.report.internal.render.Array;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Chart.Line;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Index;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.Result;
import org.vecgarch.report.internal.render.ShareFigures;
import org.vecgarch.report.internal.render.ShareTables;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.Day;

/** Every value of a table of connectedness, and of its path. */
public record ConnectednessResult(ConnectednessView view) {
  private static final String SUMMARY = "connectedness.json";

  public static final OutputFolder FOLDER =
      new OutputFolder(
          "connectedness report",
          List.of(
              SUMMARY,
              "report.html",
              "table.csv",
              "table.tex",
              "pairwise.csv",
              "pairwise.tex",
              "path.csv",
              "bands.csv",
              "bands.tex",
              "total_bands.csv"),
          folder -> OutputFolder.holds(folder.resolve(SUMMARY), "\"from_others\""));

  /** More lines than this cannot be told apart. */
  private static final int MOST_LINES = 10;

  /** More would make a page of many megabytes. */
  private static final int MOST_VIEWS = 100;

  public Result result() {
    int n = assets().size();
    Connectedness table = view.table();
    Result result = new Result().about(view.panel());
    result.put("total", "The mean share that comes from other assets, in per cent.", table.total());
    result
        .put(
            "sample",
            "in, out, in and out, or unknown without dates.",
            view.samples().stream().map(Names::of).collect(Collectors.joining(" and ")))
        .key("");
    result.detail("of", view::subject);
    result.detail("sample", view::sample);
    result.detail("method", view::method);
    result.detail("form", view::form);
    if (view.lags() > 0) {
      result.detail("lags", view::lags);
    }
    result.detail("sender", () -> view.sender().map(assets()::get));
    ShareTables.detail(result, "", table);
    result.detail(
        "net_pairwise",
        () -> Matrices.plus(table.shares(), -1, Matrices.transpose(table.shares())));
    result.part(
        "table", "The shares in per cent. A row receives, and a column sends.", () -> shares(n));
    result.part(
        "pairwise",
        "What the column sends the row, less what it gets from it.",
        () -> netShares(n));
    Supplier<Page> latex = () -> new Page("", view.method()).add(shares(n));
    result
        .layout(Format.TEXT, this::page)
        .layout(Format.HTML, this::page)
        .layout(Format.LATEX, latex)
        .layout(Format.CSV, () -> shares(n));
    view.path().ifPresent(path -> addPath(result, path));
    uncertainty().ifPresent(own -> own.addTo(result));
    return result
        .file(SUMMARY, result::toJson)
        .file("report.html", this::page)
        .file("table.csv", () -> shares(n))
        .file("table.tex", latex)
        .file("pairwise.csv", () -> netShares(n))
        .file("pairwise.tex", () -> new Page("", view.method()).add(netShares(n)));
  }

  private void addPath(Result result, SharePath path) {
    Index days = Index.days(view.panel(), path.rows());
    Function<Supplier<Series>, Supplier<Array>> dated =
        series ->
            () ->
                Array.of(series.get().values().data, days, Index.of("label", series.get().names()));
    result.part(
        "totals", "With a window or a model: the total on each date.", dated.apply(path::total));
    result
        .add("to_others", "What each asset sends on each date.", dated.apply(path::toOthers))
        .key("path.to_others");
    result
        .add("from_others", "What each asset receives on each date.", dated.apply(path::fromOthers))
        .key("path.from_others");
    result
        .add("net", "What each asset sends, less what it receives.", dated.apply(path::net))
        .key("path.net");
    result
        .add(
            "net_pairwise",
            "For A:B, what A sends B, less what it gets from B.",
            dated.apply(path::pairwise))
        .key("path.net_pairwise");
    result.detail("path.dates", () -> days.labels().stream().map(Object::toString).toList());
    result.detail("path.total", () -> path.total().values().data);
    result.detail("path.pairs", () -> path.pairwise().names());
    result.layout(Format.CSV, dated.apply(path::whole)).file("path.csv", dated.apply(path::whole));
  }

  private Optional<Uncertainty> uncertainty() {
    return view.bands().map(bands -> new Uncertainty(view, bands));
  }

  private List<String> assets() {
    return view.table().assets();
  }

  private String title() {
    return "Connectedness of " + view.subject() + " (%), " + view.sample();
  }

  private Table<Integer> shares(int shown) {
    return ShareTables.shares(title(), view.table(), shown)
        .note(
            "Each row's shares of the variance of its forecast's error, by whose shocks they come"
                + " from. The total is in the corner.")
        .note(
            shown < assets().size()
                ? "These are the first %s of %s assets; the CSV has all."
                    .formatted(shown, assets().size())
                : "");
  }

  private Table<Integer> netShares(int shown) {
    return Table.of("Net pairwise connectedness (%), " + view.sample(), shown)
        .note("What the column sends the row, less what it gets from it.")
        .text("", assets()::get)
        .key("asset")
        .numbers(
            assets().subList(0, shown),
            Numbers.fixed(1),
            (i, j) -> SharePath.net(view.table(), j, i));
  }

  private Page page() {
    Connectedness table = view.table();
    Page page = new Page(title(), "Data: " + view.panel().describe() + ".");
    List<Integer> all = IntStream.range(0, assets().size()).boxed().toList();
    IntFunction<String> net =
        i -> "%s (%s)".formatted(assets().get(i), Numbers.fixed(table.net(i), 1));
    int receiver = Collections.min(all, Comparator.comparingDouble(table::net));
    page.say(
        "The total connectedness of the %s is %s%%. "
                .formatted(view.subject(), Numbers.fixed(table.total(), 2))
            + view.sender()
                .map(
                    sender ->
                        "The largest net sender is %s, and the largest net receiver %s."
                            .formatted(net.apply(sender), net.apply(receiver)))
                .orElse("No test finds a direction, so the net shares may be noise."));
    page.say(
        uncertainty()
            .map(Uncertainty::sentences)
            .orElse("--draws 199 tells how much of it is noise."));
    view.path().map(this::extremes).ifPresent(page::say);
    int shown = Pair.leading(all.size());
    page.say(view.method()).add(shares(shown));
    uncertainty().ifPresent(own -> page.add(own.summary()));
    page.add(
        ShareFigures.heatMap(
            "Who moves whom, " + view.sample(),
            "The table's shares, in per cent.",
            assets(),
            table.shares()),
        ShareFigures.network("The network, " + view.sample(), assets(), table.shares()),
        netShares(shown));
    page.add(
        Chart.bars(
            "Net connectedness, " + view.sample(),
            "What an asset sends the others, less what it gets from them.",
            "net share (%)",
            "asset",
            all.subList(0, shown),
            i -> Line.bar(assets().get(i), Colours.other(0), table.net(i))));
    view.path()
        .ifPresent(
            path ->
                page.add(
                    chart("Total connectedness", "", path, path.total()),
                    chart("To others", "", path, path.toOthers()),
                    chart("From others", "", path, path.fromOthers()),
                    chart("Net", "", path, path.net()),
                    chart(
                        "Net pairwise",
                        "For A:B, what A sends B, less what it gets from B.",
                        path,
                        path.pairwise())));
    return page;
  }

  private String extremes(SharePath path) {
    double[] totals = path.total().values().data;
    List<?> days = Index.days(view.panel(), path.rows()).labels();
    List<Integer> order =
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> totals[k]))
            .toList();
    IntFunction<String> at = k -> "%s%% (%s)".formatted(Numbers.fixed(totals[k], 1), days.get(k));
    return "Over time it runs from %s to %s, and ends at %s."
        .formatted(
            at.apply(order.get(0)),
            at.apply(order.get(totals.length - 1)),
            at.apply(totals.length - 1));
  }

  private Chart chart(String title, String note, SharePath path, Series series) {
    List<Day> days = path.rows().stream().map(row -> Day.of(view.panel(), row, 0)).toList();
    List<Line> lines = new ArrayList<>();
    for (String name : series.names().stream().limit(MOST_VIEWS).toList()) {
      int j = lines.size();
      lines.add(
          Line.of(
              name,
              Colours.other(j),
              Chart.Style.SOLID,
              days.size(),
              k -> Chart.Point.on(days.get(k), series.values().get(k, j))));
    }
    List<Chart.View> views = new ArrayList<>();
    List<Line> beside =
        series.names().equals(List.of("total"))
            ? uncertainty().map(own -> own.lines(days)).orElse(List.of())
            : List.of();
    if (lines.size() > 1 && lines.size() <= MOST_LINES) {
      views.add(new Chart.View("all", lines));
    }
    lines.forEach(
        line ->
            views.add(
                new Chart.View(
                    line.name(), Stream.concat(beside.stream(), Stream.of(line)).toList())));
    String cut =
        lines.size() < series.names().size()
            ? " The menu has the first " + MOST_VIEWS + "; the CSV has the others."
            : "";
    return new Chart(
        views,
        title + " over time, " + view.sample(),
        (note + cut).strip(),
        Chart.Axis.days(days.get(0)),
        Chart.Axis.linear("share (%)"));
  }
}
