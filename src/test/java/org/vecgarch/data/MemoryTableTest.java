package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.vecgarch.data.internal.reader.cell.Grid;
import org.vecgarch.data.internal.reader.format.MemoryTable;

/** A table that another program holds. */
class MemoryTableTest {
  @Test
  void tickersThatAreNumbersStayNames() {
    List<String> tickers = List.of("7203", "6758");
    List<List<Double>> rows =
        IntStream.range(0, 60)
            .mapToObj(
                t ->
                    List.of(
                        Math.rint(7000 + 99 * Math.sin(t)), Math.rint(6500 + 99 * Math.cos(2 * t))))
            .toList();
    Panel panel =
        PanelReader.read(new MemoryTable("the data", tickers, rows), ReadOptions.standard())
            .panel();
    assertThat(panel.assets()).isEqualTo(tickers);
    assertThat(panel.days()).isEqualTo(59);
  }

  @Property(seed = "1", tries = 500)
  void aNumberIsSpeltWithEveryDigit(@ForAll long bits, @ForAll double plain) {
    for (double number : new double[] {Double.longBitsToDouble(bits), plain, plain / 3e9}) {
      if (Double.isFinite(number)) {
        assertThat(Double.parseDouble(Grid.spell(number))).isEqualTo(number);
      }
    }
  }

  @Test
  void aDateThatIsANumberHasNoExponent() {
    assertThat(Grid.spell(20240131.0)).isEqualTo("20240131");
    assertThat(Grid.spell(Double.NaN)).isEmpty();
  }

  @Test
  void storedDoublesReachThePanelAsTheyAreWhateverTheDecimalMark() {
    double[] returns = new Random(1).doubles(120, -0.05, 0.05).toArray();
    List<List<Double>> rows =
        IntStream.range(0, 60).mapToObj(t -> List.of(returns[2 * t], returns[2 * t + 1])).toList();
    Panel panel =
        PanelReader.read(
                new MemoryTable("the data", List.of("A", "B"), rows),
                ReadOptions.standard().with("kind", "returns").with("decimal", "comma"))
            .panel();
    assertThat(panel.returns().data).containsExactly(returns);
  }
}
