package org.vecgarch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Sheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.data.Panel;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Homes;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** The core jar, with nothing else on the class path. */
class CoreJarIT {
  private static final Path CORE = Path.of("target", "vecgarch-core.jar");
  private static final String SAMPLE = "conf/simulated-prices.csv";

  @TempDir private Path folder;

  private static Outcome java(String... args) {
    return Launch.start(Path.of("."), Map.of(), Launch.join(List.of(Homes.JAVA), args)).finish();
  }

  private static Outcome core(String... args) {
    return java(Launch.join(List.of("-jar", CORE.toString()), args));
  }

  @Test
  void theManualsProgramRuns() throws IOException {
    String example = Files.readString(Path.of("docs", "architecture.md")).split("```java|```")[1];
    Files.copy(Path.of(SAMPLE), folder.resolve("prices.csv"));
    String imports =
        Stream.of(
                "java.nio.file",
                "java.util",
                "org.ejml.data",
                "org.vecgarch.analysis",
                "org.vecgarch.data",
                "org.vecgarch.model",
                "org.vecgarch.model.catalog",
                "org.vecgarch.report")
            .map("import %s.*;"::formatted)
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("Manual.java"),
        imports + "class Manual { public static void main(String[] args) {" + example + "}}");
    Launch.start(
            folder, Map.of(), Homes.JAVA, "-cp", CORE.toAbsolutePath().toString(), "Manual.java")
        .finish()
        .succeeded();
    assertThat(folder.resolve("fit/report.html")).isNotEmptyFile();
  }

  /** The jar holds only a part of Breeze, so each family's path through it must be taken. */
  @Test
  void aProgramFitsSavesAndForecastsEveryModel() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("Program.java"),
            """
            import java.nio.file.Path;
            import java.util.List;
            import org.vecgarch.analysis.*;
            import org.vecgarch.data.*;
            import org.vecgarch.model.*;
            import org.vecgarch.model.catalog.*;
            import org.vecgarch.optim.internal.QuasiNewton;

            public class Program {
              public static void main(String[] args) {
                Panel panel = PanelReader.read(Path.of(args[0]), ReadOptions.standard().withFirst(2)).panel().rows(0, 300);
                FitOptions options = FitOptions.standard().with("distribution", "t").withStart(Start.INTERIOR);
                for (String name : Models.names()) {
                  Model model = ModelFile.fromJson(ModelFile.toJson(Models.fit(name, panel, options).model()), name);
                  System.out.println(name + " " + model.forecast(panel, 1).volatilities(1)[0]);
                }
                org.vecgarch.report.FitFolder.write(Analysis.of("dcc", panel, options), Path.of(args[1]));
                // A wrong gradient, a wall and a NaN take Breeze through its failures.
                for (double beyond : List.of(1.0, Double.POSITIVE_INFINITY, Double.NaN)) {
                  QuasiNewton.minimise((x, gradient) -> {
                    java.util.Arrays.fill(gradient, 1);
                    return x[0] < -1e-3 ? beyond : x[0] * x[0];
                  }, new double[5], new double[] {1, 1, 1, 1, 1}, QuasiNewton.Settings.SMALL);
                }
              }
            }
            """);
    Outcome run =
        java("-cp", CORE.toString(), program.toString(), SAMPLE, folder.resolve("fit").toString())
            .succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).hasLineCount(Models.names().size());
    Panel panel = Samples.shipped(2, 300);
    assertThat(Double.parseDouble(run.out().lines().findFirst().orElseThrow().split(" ")[1]))
        .isCloseTo(
            Models.fit("ewma", panel, Samples.options(""))
                .model()
                .forecast(panel, 1)
                .volatilities(1)[0],
            within(1e-12));
    assertThat(folder.resolve("fit/report.html")).isNotEmptyFile();
  }

  @Test
  @Tag("slow")
  void itsCommandsReadWorkbooksAndSayWhatNeedsSpark() throws IOException {
    Path old = folder.resolve("old.xls");
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      Sheet sheet = book.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("A");
      IntStream.range(1, 60)
          .forEach(t -> sheet.createRow(t).createCell(0).setCellValue(100 + Math.sin(t * t)));
      sheet.getRow(9).getCell(0).setCellFormula("SUM(A8:A9)/2");
      HSSFFormulaEvaluator.evaluateAllFormulaCells(book);
      book.createInformationProperties();
      book.write(old.toFile());
    }
    for (String file : List.of(old.toString(), "src/test/resources/inputs/clean5.xlsx")) {
      Outcome unshaded = Outcome.of("inspect", file).succeeded();
      assertThat(core("inspect", file)).isEqualTo(unshaded);
      assertThat(Launch.vecgarch(Map.of(), "inspect", file).finish().succeeded().out())
          .isEqualTo(unshaded.out());
    }
    String model = folder.resolve("model.json").toString();
    core("fit", SAMPLE, "--first", "2", "--model", "ccc", "--json", "--save", model).json();
    assertThat(
            core("forecast", model, SAMPLE, "--horizon", "2", "--paths", "200", "--json")
                .json()
                .has("summed_covariance"))
        .isTrue();
    assertThat(core("--help").succeeded().out()).contains("report");
    core("run", "conf/quickstart.conf").assertRefused("need Spark's jars");
    core("inspect", "src/test/resources/inputs/clean4.parquet").assertRefused("need Spark's jars");
  }
}
