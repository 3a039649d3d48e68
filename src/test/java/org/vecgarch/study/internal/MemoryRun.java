package org.vecgarch.study.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.vecgarch.data.Panel;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.Source;
import org.vecgarch.report.internal.render.Format;
import org.vecgarch.report.internal.render.Page;
import org.vecgarch.report.internal.study.Report;
import org.vecgarch.study.internal.config.ConfigFiles;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.TableReader;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.study.internal.task.StudyInputs;

/**
 * Runs a study in memory, with its tasks in reverse order to show that the order does not matter.
 */
public final class MemoryRun implements Stage.Earlier, TableReader {
  private final Map<String, TreeMap<Integer, List<Record>>> stages = new LinkedHashMap<>();

  private MemoryRun() {}

  static StudyInputs inputs(
      List<Panel> data, List<StudyInputs.SavedModel> files, String... overrides) {
    return new StudyInputs(
        config(overrides).root().render(ConfigRenderOptions.concise()),
        data,
        files,
        data.stream().map(Panel::regressors).findFirst().orElse(Regressors.NONE));
  }

  public static MemoryRun of(Panel panel, String... overrides) {
    return of(inputs(List.of(panel), List.of(), overrides));
  }

  public static MemoryRun of(StudyInputs inputs) {
    MemoryRun run = new MemoryRun();
    for (Stage stage : Studies.of(inputs).stages()) {
      TreeMap<Integer, List<Record>> tasks = new TreeMap<>();
      for (int task = stage.tasks() - 1; task >= 0; task--) {
        stage.work().run(task, run, tasks.computeIfAbsent(task, number -> new ArrayList<>())::add);
      }
      run.stages.put(stage.name(), tasks);
    }
    return run;
  }

  @Override
  public <R extends Record> void read(
      String stage, int from, int to, Class<R> type, ObjIntConsumer<R> action) {
    stages
        .get(stage)
        .subMap(from, to)
        .forEach(
            (task, rows) ->
                rows.stream()
                    .filter(type::isInstance)
                    .forEach(row -> action.accept(type.cast(row), task)));
  }

  @Override
  public <R extends Record> void forEach(Class<R> type, Consumer<R> action) {
    stages.keySet().forEach(stage -> of(stage, 0, Integer.MAX_VALUE).forEach(type, action));
  }

  /** The inputs of a study file's text, whose paths start at the project's root. */
  public static StudyInputs read(String text, String... overrides) {
    Function<String, Source> open = path -> Source.of(Path.of(path));
    return Studies.load(
        Arrays.stream(overrides)
            .reduce(
                ConfigFiles.parse("s.conf", text, open),
                ConfigFiles::override,
                (first, second) -> second),
        open,
        note -> {});
  }

  /** The page of a study that reads its own files. */
  public static String report(String... overrides) {
    return report(read("", overrides));
  }

  public static String report(StudyInputs inputs) {
    Page report = page(inputs);
    return Format.TEXT.of(report) + Format.HTML.of(report);
  }

  public static Page page(StudyInputs inputs) {
    return Report.of(Manifest.of(inputs, Studies.of(inputs)), of(inputs));
  }

  private static Config config(String... overrides) {
    Config config = ConfigFiles.defaults();
    for (String assignment : overrides) {
      config = ConfigFiles.override(config, assignment);
    }
    return config;
  }
}
