package org.vecgarch.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vecgarch.data.Panel;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.model.catalog.ModelFile;
import org.vecgarch.model.catalog.Models;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

/** Two properties of every model, and what a saved one does with the rows after its own. */
class NewRowsTest {
  private static final String INPUTS = "src/test/resources/inputs/";

  @TempDir private Path folder;

  static Stream<Arguments> models() {
    return Stream.concat(
        Models.names().stream().map(name -> Arguments.of(name, "")),
        Stream.of(
            Arguments.of("dcc", "margins=egarch mean=var"),
            Arguments.of("garch", "margins=aparch distribution=t"),
            Arguments.of("dcc", "margin-distribution=skew-t copula=t")));
  }

  private static Panel drawn(Random random) {
    Panel all = Samples.shipped(8, 1258);
    List<String> assets =
        random.ints(0, 8).distinct().limit(2).mapToObj(all.assets()::get).toList();
    int first = random.nextInt(800);
    return all.select(assets).rows(first, first + 400);
  }

  @ParameterizedTest
  @MethodSource("models")
  void oneAssetsUnitsChangeOnlyTheConstantAndNewRowsGiveTheWholeHistorysForecast(
      String name, String parts) {
    Random random = new Random((name + parts).hashCode());
    Panel whole = drawn(random);
    Panel sample = whole.rows(0, 380 + random.nextInt(19));
    Fit fit = Models.fit(name, sample, Samples.options(parts));
    double[] units = {1, 1};
    double unit = Math.pow(10, 4 * random.nextDouble() - 2);
    units[random.nextInt(2)] = unit;
    Panel rescaled =
        Panel.of(
            sample.assets(), List.of(), Matrices.divideColumns(sample.returns(), units), false);
    // Ledoit and Wolf's target, a multiple of I, depends on the units.
    if (!name.equals("ledoit-wolf")) {
      assertThat(
              Models.fit(name, rescaled, Samples.options(parts)).logLikelihood()
                  - sample.days() * Math.log(unit))
          .isCloseTo(fit.logLikelihood(), within(0.05));
    }

    Model saved = ModelFile.fromJson(ModelFile.toJson(fit.model()), name);
    Panel later = whole.rows(sample.days() - random.nextInt(2) * 7, whole.days());
    ForecastOptions options = new ForecastOptions(ForecastOptions.Method.AUTO, 200, 1);
    double[] weights = {random.nextGaussian(), random.nextGaussian()};
    assertThat(saved.forecast(later, 3, options).summedRisk(weights, 0.95))
        .isEqualTo(
            fit.model().withoutHistory().forecast(whole, 3, options).summedRisk(weights, 0.95));
    assertThat(saved.filter(later).vechRows().data)
        .isEqualTo(
            fit.model()
                .withoutHistory()
                .filter(whole)
                .days(whole.days() - later.days(), whole.days())
                .vechRows()
                .data);
  }

  @Test
  void soDoRowsWithGapsAMeasureOrNoDates() throws IOException {
    Panel gaps = Samples.kept(Samples.book(folder, 5, 400));
    DMatrixRMaj squares = CommonOps_DDRM.elementPower(gaps.returns(), 2, null);
    Panel undated =
        Panel.of(List.of("A", "B"), List.of(), Samples.shipped(2, 400).returns(), false);
    Map.of(gaps, "", gaps.withMeasure("range", squares), "measure=range", undated, "")
        .forEach(
            (whole, parts) -> {
              Model model =
                  Models.fit("multiscale", whole.rows(0, 395), Samples.options(parts)).model();
              assertThat(
                      ModelFile.fromJson(ModelFile.toJson(model), "it")
                          .forecast(whole.rows(395, 400), 1)
                          .covariance(1)
                          .data)
                  .isEqualTo(model.forecast(whole, 1).covariance(1).data);
            });
  }

  @Test
  void theCommandGoesOnFromASavedModelOrRefuses() throws IOException {
    String model = folder + "/model.json";
    Outcome.of("fit", INPUTS + "new_rows.fit.csv", "--model=dcc", "--save", model).succeeded();
    assertThat(
            Outcome.of("forecast", model, INPUTS + "new_rows.csv", "--risk=model", "--json")
                .json()
                .at("/portfolio/summed/value_at_risk")
                .asDouble())
        .isCloseTo(0.0441, within(5e-5));
    assertThat(
            Outcome.of("forecast", model, INPUTS + "new_rows.csv", "--json")
                .json()
                .get("portfolio"))
        .isEqualTo(
            Outcome.of("forecast", model, INPUTS + "new_rows.all.csv", "--json")
                .json()
                .get("portfolio"));
    Outcome.of("forecast", model, INPUTS + "new_rows.csv", "--from=2022-11-30")
        .assertRefused("every row from 2022-11-29 on");
    ModelFile.write(ModelFile.read(Path.of(model)).withoutHistory(), Path.of(model));
    Outcome.of("forecast", model, INPUTS + "new_rows.csv")
        .assertRefused("not enough for the model to forget its start");
  }

  @Test
  void aDelistedAssetNeedsNoColumnInNewRows() throws IOException {
    Path book = Samples.book(folder, 3, 400);
    List<String> lines = Files.readAllLines(book);
    String model = folder + "/model.json";
    Outcome.of(
            "fit",
            book.toString(),
            "--model=dcc",
            "--to",
            lines.get(396).substring(0, 10),
            "--save",
            model)
        .succeeded();
    Path later =
        Files.write(
            folder.resolve("later.csv"),
            Stream.concat(lines.stream().limit(1), lines.stream().skip(396))
                .map(line -> line.replaceFirst(",[^,]*$", ""))
                .toList());
    assertThat(Outcome.of("forecast", model, later.toString(), "--json").json().get("portfolio"))
        .isEqualTo(
            Outcome.of("forecast", model, book.toString(), "--json").json().get("portfolio"));
  }
}
