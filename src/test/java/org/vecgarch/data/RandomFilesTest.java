package org.vecgarch.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.support.SharedData;

class RandomFilesTest {
  @TempDir private Path folder;

  @Test
  void aFileGivesItsPanelOrARefusal() throws IOException {
    check(0, 500);
  }

  @Test
  @Tag("slow")
  void soDoThousandsMore() throws IOException {
    check(500, 6000);
  }

  private void check(int from, int to) throws IOException {
    List<String> wrong = new ArrayList<>();
    int refused = 0;
    for (int seed = from; seed < to; seed++) {
      RandomFile file = new RandomFile(seed);
      Path path = file.write(Files.createDirectory(folder.resolve("" + seed)));
      try {
        PanelReader.Reading reading =
            PanelReader.read(path, ReadOptions.standard().with("gaps", "drop"));
        if (!isSame(reading.panel(), withoutLongGaps(file.panel(), reading.notes()))) {
          wrong.add(seed + " " + file.story + " " + reading.notes());
        }
      } catch (InputException refusal) {
        refused++;
      }
    }
    assertThat(wrong).isEmpty();
    // Refusing everything would pass too; the mixtures that nothing can settle are fewer than this.
    assertThat(refused).isLessThan((to - from) / 4);
  }

  /** The random gaps can run together. The reader must then name the return that it leaves out. */
  private static Panel withoutLongGaps(Panel known, List<String> notes) {
    String gaps = notes.stream().filter(note -> note.contains("long gap")).findAny().orElse("");
    int[] kept =
        IntStream.range(0, known.days())
            .filter(t -> gaps.isEmpty() || !gaps.contains("to " + known.date(t).orElseThrow()))
            .toArray();
    return kept.length == known.days()
        ? known
        : Panel.of(
            known.assets(),
            Arrays.stream(kept).mapToObj(t -> known.date(t).orElseThrow()).toList(),
            new DMatrixRMaj(
                Arrays.stream(kept)
                    .mapToObj(t -> Matrices.row(known.returns(), t))
                    .toArray(double[][]::new)),
            false);
  }

  /** A name may keep the field that it was joined to, and a file of one asset need not name it. */
  private static boolean isSame(Panel read, Panel known) {
    return read.dimension() == known.dimension()
        && Arrays.equals(read.returns().data, known.returns().data)
        && IntStream.range(0, known.days()).allMatch(t -> read.label(t).equals(known.label(t)))
        && (known.dimension() == 1
            || IntStream.range(0, known.dimension())
                .allMatch(j -> read.assets().get(j).contains(known.assets().get(j))));
  }

  /**
   * Real prices, some stale and some near twins, must not be taken for counters, volumes or one
   * asset's bar.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "stocks200-2003-2018.csv",
        "uk30-2000-2023.csv",
        "etf18-2006-2022.csv",
        "fx6-1999-2026.csv"
      })
  void realAssetsStayAssets(String name) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(SharedData.file(name)).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int[] columns =
          IntStream.concat(
                  IntStream.of(0),
                  random
                      .ints(1, rows.get(0).size())
                      .distinct()
                      .limit(Math.min(rows.get(0).size() - 1, 1 + random.nextInt(30))))
              .toArray();
      int step = List.of(1, 1, 5, 21).get(trial % 4);
      int first = 1 + random.nextInt(rows.size() - 40 * step);
      List<List<String>> part =
          Stream.concat(
                  Stream.of(rows.get(0)),
                  IntStream.iterate(first, i -> i < rows.size(), i -> i + step)
                      .limit(40 + random.nextInt(100))
                      .mapToObj(rows::get))
              .map(row -> Arrays.stream(columns).mapToObj(row::get).toList())
              .toList();
      assertThat(
              PriceFile.read(folder, Containers.csv(part, ","), ReadOptions.standard())
                  .panel()
                  .assets())
          .isEqualTo(part.get(0).subList(1, columns.length));
    }
  }
}
