package org.vecgarch.report.internal.connectedness;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vecgarch.analysis.Connectedness;
import org.vecgarch.analysis.Series;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.Release;
import org.vecgarch.evaluate.internal.Pair;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.internal.Json;
import org.vecgarch.report.internal.fit.FitJson;
import org.vecgarch.report.internal.render.Chart;
import org.vecgarch.report.internal.render.Colours;
import org.vecgarch.report.internal.render.Csv;
import org.vecgarch.report.internal.render.HtmlPage;
import org.vecgarch.report.internal.render.Latex;
import org.vecgarch.report.internal.render.Listing;
import org.vecgarch.report.internal.render.Numbers;
import org.vecgarch.report.internal.render.OutputFolder;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.render.ShareTables;
import org.vecgarch.report.internal.render.Table;
import org.vecgarch.study.internal.table.Day;

/** Connectedness as text, a page, CSV, LaTeX and JSON. */
public record ConnectednessReport(ConnectednessView view) {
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
              "path.csv"),
          folder -> OutputFolder.holds(folder.resolve(SUMMARY), "\"from_others\""));

  /** More lines than this cannot be told apart. */
  private static final int MOST_LINES = 10;

  /** More would make a page of many megabytes. */
  private static final int MOST_VIEWS = 100;

  private List<String> assets() {
    return view.table().assets();
  }

  private String title() {
    return "Connectedness of " + view.subject() + " (%), " + view.sample();
  }

  public Listing table() {
    return ShareTables.listing(view.table(), assets().size());
  }

  public Listing pairwise() {
    return pairwise(assets().size());
  }

  private Listing pairwise(int shown) {
    return Listing.of(
        Table.prefixed("asset", assets().stream().limit(shown)),
        IntStream.range(0, shown)
            .mapToObj(
                i ->
                    Listing.row(
                        Stream.of(assets().get(i)),
                        IntStream.range(0, shown)
                            .mapToDouble(j -> SharePath.net(view.table(), j, i))
                            .toArray())));
  }

  /** The path if there is one, and else the table. */
  public Listing toListing() {
    return view.path()
        .map(
            path -> {
              Series whole = path.whole();
              List<Integer> rows = path.rows();
              return Listing.of(
                  Table.prefixed(
                      view.panel().label(0).isPresent() ? "date" : "day", whole.names().stream()),
                  IntStream.range(0, rows.size())
                      .mapToObj(
                          k ->
                              Listing.row(
                                  Stream.of(label(rows.get(k))), Matrices.row(whole.values(), k))));
            })
        .orElseGet(this::table);
  }

  private String label(int row) {
    return view.panel().label(row).orElse("" + (row + 1));
  }

  private Table shares(int shown) {
    return ShareTables.table(
        title(),
        "Each row's shares of the variance of its forecast's error, by whose shocks they come from."
            + " The total is in the corner."
            + (shown < assets().size()
                ? " These are the first %s of %s assets; the CSV has all."
                    .formatted(shown, assets().size())
                : ""),
        ShareTables.listing(view.table(), shown));
  }

  private Table netShares(int shown) {
    return ShareTables.table(
        "Net pairwise connectedness (%), " + view.sample(),
        "What the column sends the row, less what it gets from it.",
        pairwise(shown));
  }

  public String toLatex() {
    return latex(shares(assets().size()));
  }

  private String latex(Table table) {
    return Latex.comment(table.title() + ". " + view.method()) + Latex.of(table);
  }

  public ObjectNode toJson() {
    ObjectNode root =
        Json.object()
            .put("of", view.subject())
            .put("sample", view.sample())
            .put("method", view.method())
            .put("form", Names.of(view.form()));
    if (view.lags() > 0) {
      root.put("lags", view.lags());
    }
    root.set("assets", Json.of(assets()));
    root.put("sender", view.sender().map(assets()::get).orElse(null));
    root.setAll(FitJson.connectedness(view.table()));
    root.set(
        "net_pairwise",
        Json.of(
            Matrices.plus(view.table().shares(), -1, Matrices.transpose(view.table().shares()))));
    view.path()
        .ifPresent(
            path -> {
              ObjectNode own = root.putObject("path");
              own.set("dates", Json.of(path.rows().stream().map(this::label).toList()));
              own.set("total", Json.of(path.total().values().data));
              own.set("to_others", Json.of(path.toOthers().values()));
              own.set("from_others", Json.of(path.fromOthers().values()));
              own.set("net", Json.of(path.net().values()));
              own.set("pairs", Json.of(path.pairwise().names()));
              own.set("net_pairwise", Json.of(path.pairwise().values()));
            });
    return root;
  }

  private Page page() {
    Page page =
        new Page(
            title(),
            "Data: " + view.panel().describe() + ".",
            "Made with vecgarch " + Release.version() + ".");
    Connectedness table = view.table();
    List<Integer> order =
        IntStream.range(0, assets().size())
            .boxed()
            .sorted(Comparator.comparingDouble(table::net))
            .toList();

    page.say(
        "The total connectedness of the %s is %s%%."
                .formatted(view.subject(), Numbers.fixed(table.total(), 2))
            + view.sender()
                .map(
                    sender ->
                        " The largest net sender is %s (%s), and the largest net receiver %s (%s)."
                            .formatted(
                                assets().get(sender),
                                Numbers.fixed(table.net(sender), 1),
                                assets().get(order.get(0)),
                                Numbers.fixed(table.net(order.get(0)), 1)))
                .orElse(" No test finds a direction, so the net shares may be noise."));
    view.path().map(this::extremes).ifPresent(page::say);
    page.say(view.method());
    page.add(shares(Pair.leading(assets().size())));
    page.add(netShares(Pair.leading(assets().size())));
    return page;
  }

  private String extremes(SharePath path) {
    double[] totals = path.total().values().data;
    List<Integer> order =
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> totals[k]))
            .toList();
    IntFunction<String> at =
        k -> "%s%% (%s)".formatted(Numbers.fixed(totals[k], 1), label(path.rows().get(k)));
    return "Over time it runs from %s to %s, and ends at %s."
        .formatted(
            at.apply(order.get(0)),
            at.apply(order.get(totals.length - 1)),
            at.apply(totals.length - 1));
  }

  public String toText() {
    return page().toText();
  }

  public String toHtml() {
    Page page = page();
    page.add(
        new Chart(
            "Net connectedness, " + view.sample(),
            "What an asset sends the others, less what it gets from them.",
            Chart.Axis.linear("net share (%)"),
            Chart.Axis.linear("asset"),
            IntStream.range(0, Pair.leading(assets().size()))
                .mapToObj(
                    i ->
                        new Chart.Line(
                            assets().get(i),
                            Colours.other(0),
                            Chart.Style.BAR,
                            List.of(new Chart.Point(0, view.table().net(i)))))
                .toList()));
    view.path()
        .ifPresent(
            path -> {
              page.add(chart("Total connectedness", "", path, path.total()));
              page.add(chart("To others", "", path, path.toOthers()));
              page.add(chart("From others", "", path, path.fromOthers()));
              page.add(chart("Net", "", path, path.net()));
              page.add(
                  chart(
                      "Net pairwise",
                      "For A:B, what A sends B, less what it gets from B.",
                      path,
                      path.pairwise()));
            });
    return HtmlPage.render(page);
  }

  private Chart chart(String title, String note, SharePath path, Series series) {
    List<Day> days = path.rows().stream().map(row -> Day.of(view.panel(), row, 0)).toList();
    List<Chart.Line> lines =
        IntStream.range(0, Math.min(MOST_VIEWS, series.names().size()))
            .mapToObj(
                j ->
                    new Chart.Line(
                        series.names().get(j),
                        Colours.other(j),
                        Chart.Style.SOLID,
                        IntStream.range(0, days.size())
                            .mapToObj(k -> Chart.Point.on(days.get(k), series.values().get(k, j)))
                            .toList()))
            .toList();
    List<Chart.View> views = new ArrayList<>();
    if (lines.size() > 1 && lines.size() <= MOST_LINES) {
      views.add(new Chart.View("all", lines));
    }
    lines.forEach(line -> views.add(new Chart.View(line.name(), List.of(line))));
    return new Chart(
        views,
        title + " over time, " + view.sample(),
        (note
                + (lines.size() < series.names().size()
                    ? " The menu has the first " + MOST_VIEWS + "; the CSV has the others."
                    : ""))
            .strip(),
        Chart.Axis.days(days.get(0)),
        Chart.Axis.linear("share (%)"));
  }

  public void write(Path folder) {
    FOLDER.write(
        folder,
        drafts -> {
          Files.writeString(drafts.resolve(SUMMARY), Json.print(toJson()));
          Files.writeString(drafts.resolve("report.html"), toHtml());
          Files.writeString(drafts.resolve("table.csv"), table().toCsv(Csv.CSV));
          Files.writeString(drafts.resolve("table.tex"), toLatex());
          Files.writeString(drafts.resolve("pairwise.csv"), pairwise().toCsv(Csv.CSV));
          Files.writeString(drafts.resolve("pairwise.tex"), latex(netShares(assets().size())));
          if (view.path().isPresent()) {
            Files.writeString(drafts.resolve("path.csv"), toListing().toCsv(Csv.CSV));
          }
        });
  }
}
