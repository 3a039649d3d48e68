package org.vecgarch.report.internal.render;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vecgarch.data.Panel;
import org.vecgarch.model.internal.Json;
import org.vecgarch.model.internal.Lazy;

/**
 * What an operation found, as data: named values, and a layout for each format that people read.
 * The command line, the packages and a folder of files all take it from here. Whatever is costly is
 * worked out when it is first asked for.
 */
public final class Result {
  /** One named value. The packages get it under its name, and JSON under its key. */
  public static final class Value {
    private final String name;
    private final String help;
    private final Supplier<?> content;
    private String key;
    private boolean isReady;
    private String label = "";
    private Supplier<String> spelled = () -> "";

    private Value(String name, String help, Supplier<?> content) {
      this.name = name;
      this.help = help;
      this.content = new Lazy<>(content);
      key = name;
    }

    /**
     * Another key in JSON, with dots between the objects that hold it. An empty one leaves it out.
     */
    public Value key(String path) {
      key = path;
      return this;
    }

    /**
     * The packages get it at once: nearly every caller wants it, and to ask again costs more than
     * it does.
     */
    public Value ready() {
      isReady = true;
      return this;
    }

    /** People see it among the {@link #figures}, a row for each line of the text. */
    public Value shown(String caption, Supplier<String> text) {
      label = caption;
      spelled = text;
      return this;
    }

    public String name() {
      return name;
    }

    public String help() {
      return help;
    }

    /** Whether the packages get it without asking. */
    public boolean isReady() {
      return isReady;
    }

    /** A number, a text, a flag, a list of those, a {@link Table}, an {@link Array} or null. */
    public Object get() {
      return content.get();
    }
  }

  private final List<Value> values = new ArrayList<>();
  private final Map<Format, Supplier<?>> layouts = new EnumMap<>(Format.class);
  private final Map<String, Supplier<?>> files = new HashMap<>();
  private final List<Runnable> writers = new ArrayList<>();
  private Supplier<ObjectNode> state = Json::object;
  private boolean isTroubled;

  /** A result that only says something. */
  public static Result saying(Page page) {
    return new Result().layout(Format.TEXT, () -> page);
  }

  /** A value that is known. */
  public Value put(String name, String help, Object content) {
    return add(name, help, () -> content).ready();
  }

  /** A value that has to be worked out. It takes the place of any other of its name. */
  public Value add(String name, String help, Supplier<?> content) {
    values.removeIf(other -> other.name.equals(name) && !name.isEmpty());
    values.add(new Value(name, help, content));
    return values.get(values.size() - 1);
  }

  /** One that is too large for JSON, or that JSON has in another form. */
  public Value part(String name, String help, Supplier<?> content) {
    return add(name, help, content).key("");
  }

  /** One that only JSON has. The packages have it in their {@code details}. */
  public Value detail(String key, Supplier<?> content) {
    return add("", "", content).key(key);
  }

  /** Says which data it rests on. */
  public Result about(Panel panel) {
    put("assets", "The assets' names.", panel.assets());
    put("observations", "The number of rows of returns.", panel.days());
    put("frequency", "How far apart the rows are, such as daily.", panel.frequency());
    put(
        "units",
        "fraction or percent, or own for data that are no returns.",
        panel.quantity().units(panel.isPercent()));
    put(
            "kind",
            "What the data's numbers were taken for, such as prices or returns.",
            panel.quantity().kind())
        .key("");
    return this;
  }

  /** Those that have a name. */
  public List<Value> values() {
    return values.stream().filter(value -> !value.name.isEmpty()).toList();
  }

  public Optional<Value> value(String name) {
    return values().stream().filter(value -> value.name.equals(name)).findFirst();
  }

  /** The values that people see, the first of them as the heading. */
  public Table<?> figures(String title) {
    List<List<String>> rows = new ArrayList<>();
    for (Value value : values) {
      List<String> lines = value.spelled.get().lines().toList();
      IntStream.range(0, lines.size())
          .forEach(k -> rows.add(List.of(k == 0 ? value.label : "", lines.get(k))));
    }
    List<String> head = rows.remove(0);
    return Table.of(title, rows)
        .text(head.get(0), row -> row.get(0))
        .text(head.get(1), row -> row.get(1));
  }

  /** What a format prints, as {@link Format#print} takes it. */
  public Result layout(Format format, Supplier<?> content) {
    layouts.put(format, content);
    return this;
  }

  public boolean has(Format format) {
    return layouts.containsKey(format);
  }

  public Object content(Format format) {
    return format == Format.JSON
        ? toJson()
        : layouts.get(format == Format.EXCEL ? Format.CSV : format).get();
  }

  public ObjectNode toJson() {
    ObjectNode root = Json.object();
    for (Value value : values.stream().filter(own -> !own.key.isEmpty()).toList()) {
      List<String> path = List.of(value.key.split("\\."));
      ObjectNode holder = root;
      for (String step : path.subList(0, path.size() - 1)) {
        holder = holder.withObjectProperty(step);
      }
      Object content = value.get();
      holder.set(
          path.get(path.size() - 1),
          content instanceof Table<?> table
              ? table.toJson()
              : content instanceof Array array ? array.toJson() : Json.of(content));
    }
    return root;
  }

  /** The content of a file in its folder, as {@link Format#print} takes it. */
  public Result file(String name, Supplier<?> content) {
    files.put(name, content);
    return this;
  }

  Optional<Supplier<?>> file(String name) {
    return Optional.ofNullable(files.get(name));
  }

  /** What to do once it is printed, such as writing the files that were asked for. */
  public Result then(Runnable writer) {
    writers.add(writer);
    return this;
  }

  public void finish() {
    writers.forEach(Runnable::run);
  }

  /** What spares another process the work of making it again. */
  public Result remember(Supplier<ObjectNode> found) {
    state = found;
    return this;
  }

  public ObjectNode state() {
    return state.get();
  }

  /** Says whether some fit failed or did not converge. */
  public Result troubled(boolean any) {
    isTroubled = any;
    return this;
  }

  public boolean isTroubled() {
    return isTroubled;
  }
}
