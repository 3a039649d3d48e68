package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.data.internal.Gaps;
import org.vecgarch.support.Outcome;
import org.vecgarch.support.Samples;

class KeptGapsTest {
  private static final double NONE = Double.NaN;
  private static final ReadOptions KEEP = ReadOptions.standard().with("gaps", "keep");
  private static final String PRICES =
      """
      date,OLD,YOUNG,GONE
      2021-03-01,100,,50
      2021-03-02,101,,51
      2021-03-03,,20,52
      2021-03-04,,21,
      2021-03-05,104,22,
      2021-03-08,103,23,
      """;

  @TempDir Path folder;

  private PanelReader.Reading read(String text, ReadOptions options) throws IOException {
    return PanelReader.read(Files.writeString(folder.resolve("p.csv"), text), options);
  }

  private static double[] series(Panel panel, String asset) {
    return panel.select(List.of(asset)).returns().data;
  }

  @Test
  void aReturnAfterAPauseIsTheMoveSinceTheLastQuote() throws IOException {
    PanelReader.Reading reading = read(PRICES, KEEP);
    assertThat(series(reading.panel(), "OLD"))
        .containsExactly(
            new double[] {Math.log(1.01), NONE, NONE, Math.log(104.0 / 101), Math.log(103.0 / 104)},
            within(1e-15));
    assertThat(Gaps.spans(series(reading.panel(), "OLD"))).containsExactly(1, 0, 0, 3, 1);
    assertThat(Gaps.spans(series(reading.panel(), "YOUNG"))).containsExactly(0, 0, 1, 1, 1);
    assertThat(reading.notes()).as("gaps that were asked for need no note").hasSize(1);
  }

  @Test
  void aSliceLeavesOutAReturnThatBeganBeforeIt() throws IOException {
    Panel slice = read(PRICES, KEEP).panel().rows(2, 5);
    assertThat(Gaps.spans(series(slice, "OLD"))).containsExactly(0, 0, 1);
    assertThat(Gaps.spans(series(slice, "YOUNG"))).containsExactly(1, 1, 1);
  }

  @Test
  void aHoldingEarnsTheMoveToItsNextQuote() {
    assertThat(
            Gaps.holdings(new DMatrixRMaj(new double[] {NONE, 1, NONE, NONE, 5, 2, NONE, NONE}))
                .data)
        .containsExactly(NONE, 1, 5, NONE, NONE, 2, 0, NONE);
  }

  @Test
  void aFileWithoutGapsIsReadTheSame() {
    Path file = Path.of("conf", "simulated-prices.csv");
    for (String frequency : List.of("auto", "weekly")) {
      assertThat(PanelReader.read(file, KEEP.with("frequency", frequency)).panel().hash())
          .isEqualTo(
              PanelReader.read(file, ReadOptions.standard().with("frequency", frequency))
                  .panel()
                  .hash());
    }
  }

  @Test
  void codesBeforeAnAssetEntersCostTheOthersNothing() throws IOException {
    Panel panel =
        read(
                "date,A,B\n"
                    + "2021-03-01,0.5,-99.99\n"
                    + "2021-03-02,-1.2,-99.99\n"
                    + "2021-03-03,0.7,1.1\n"
                    + "2021-03-04,0.3,-0.4\n",
                KEEP.with("kind", "returns").with("units", "percent"))
            .panel();
    assertThat(Gaps.counts(panel.returns())).containsExactly(4, 2);
  }

  @Test
  void valuesCannotBeCarriedOverAPause() {
    assertThatThrownBy(() -> read(PRICES, KEEP.with("kind", "values")))
        .hasMessageContaining("the values of OLD have gaps");
  }

  @Test
  void eachStatisticTakesTheDaysThatItCan() throws IOException {
    String file = Samples.book(folder, 3, 400).toString();
    JsonNode all = Outcome.of("describe", file, "--gaps", "keep", "--json").json();
    JsonNode young = Outcome.of("describe", file, "--assets", "SIM1,SIM2", "--json").json();
    assertThat(all.at("/series/0/observations").asInt()).isEqualTo(400);
    assertThat(all.at("/series/1")).isEqualTo(young.at("/series/1"));
    assertThat(all.at("/correlations/0/1").asDouble())
        .isCloseTo(young.at("/correlations/0/1").asDouble(), within(1e-12));
  }
}
