package org.vecgarch.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vecgarch.study.Batch;
import org.vecgarch.study.Stage;
import org.vecgarch.study.table.Day;
import org.vecgarch.study.table.Key;
import org.vecgarch.study.table.Rows.PortfolioRow;

/**
 * The journal, the tables and the lock, on a file system whose rename never overwrites, as S3A's.
 */
class StoreTest {
  private static final Stage STAGE =
      new Stage("s", 10, task -> 1, List.of(), (task, earlier, out) -> out.accept(row(task)));

  @TempDir private Path folder;

  private static final class StrictFileSystem extends RawLocalFileSystem {
    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      if (exists(to)) {
        throw new FileAlreadyExistsException(to.toString());
      }
      return super.rename(from, to);
    }
  }

  private static PortfolioRow row(int task) {
    return new PortfolioRow(
        new Key(task, null, LocalDate.of(2020, 1, 2), 5, 2, "a\tb\n\"é\""),
        new Day(task, null),
        List.of(0.1 + 0.2, -1e-300),
        Math.sqrt(task),
        Double.NaN);
  }

  private Storage storage() throws IOException {
    StrictFileSystem system = new StrictFileSystem();
    system.initialize(URI.create("file:///"), new Configuration());
    return new Storage(system, Locations.path(folder.toString()));
  }

  private static List<PortfolioRow> rows(Journal journal, int from, int to) throws IOException {
    return journal.reader(List.of(journal.pieces("s"))).of("s", from, to).list(PortfolioRow.class);
  }

  @Test
  void retriesAndOverlapsGiveEachRowOnce() throws IOException {
    Journal journal = new Journal(storage());
    for (Batch batch :
        List.of(new Batch(6, 10), new Batch(0, 4), new Batch(0, 4), new Batch(2, 7))) {
      journal.record(STAGE, batch, journal.reader(List.of()));
    }
    assertThat(Batch.plan(STAGE, journal.pieces("s").tasks(), 1))
        .containsExactly(new Batch(4, 5), new Batch(5, 6));
    journal.record(STAGE, new Batch(4, 6), journal.reader(List.of()));
    List<PortfolioRow> expected = IntStream.range(0, 10).mapToObj(StoreTest::row).toList();
    assertThat(rows(journal, 0, 10)).isEqualTo(expected);
    journal.merge(journal.pieces("s"));
    assertThat(journal.files("s")).containsExactly(new Batch(0, 10));
    assertThat(rows(journal, 3, 8)).isEqualTo(expected.subList(3, 8));
  }

  @Test
  void aBatchThatBreaksOffLeavesNothing() throws IOException {
    Journal journal = new Journal(storage());
    Stage breaking =
        new Stage(
            "s", 10, task -> 1, List.of(), (task, earlier, out) -> out.accept(row(1 / (2 - task))));
    assertThatThrownBy(() -> journal.record(breaking, new Batch(0, 5), journal.reader(List.of())))
        .isInstanceOf(ArithmeticException.class);
    assertThat(journal.files("s")).isEmpty();
  }

  @Test
  void aTableIsReplacedWholeAndReadsBackExactly() throws IOException {
    ParquetTables tables = new ParquetTables(storage());
    for (int count : new int[] {5, 3}) {
      List<PortfolioRow> rows = IntStream.range(0, count).mapToObj(StoreTest::row).toList();
      tables
          .storage()
          .replace(
              tables.draft(PortfolioRow.class, Set.of("observations"), rows::forEach),
              ParquetTables.file("minimum_variance"));
      assertThat(tables.list(PortfolioRow.class)).isEqualTo(rows);
    }
  }

  @Test
  void aFileIsStillFoundIfTheDriverDiesWhileReplacingIt() throws IOException {
    Storage storage = storage();
    storage.writeText("manifest.json", "old");
    storage.writeText("manifest.json", "new");
    assertThat(storage.readText("manifest.json")).contains("new");
    storage.delete("manifest.json");
    assertThat(storage.readText("manifest.json")).contains("old");
  }

  private boolean canLock() throws IOException {
    Optional<DriverLock> lock = DriverLock.acquire(storage(), line -> {});
    lock.ifPresent(DriverLock::close);
    return lock.isPresent();
  }

  private Path plantLock(String name) throws IOException {
    return Files.writeString(
        Files.createDirectories(folder.resolve(DriverLock.FOLDER)).resolve(name), "");
  }

  @Test
  void aLivingDriverKeepsOthersOut() throws IOException {
    try (DriverLock held = DriverLock.acquire(storage(), line -> {}).orElseThrow()) {
      assertThat(canLock()).isFalse();
      held.requireHeld();
    }
    assertThat(canLock()).isTrue();
  }

  @Test
  void deadDriversBlockNobody() throws IOException, InterruptedException {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    plantLock(new DriverId(DriverId.current().machine(), ended.pid(), "ab").fileName());
    Files.setLastModifiedTime(
        plantLock("ffff-1-ab"),
        java.nio.file.attribute.FileTime.from(Instant.now().minusSeconds(29)));
    assertThat(canLock()).isTrue();
    assertThat(folder.resolve(DriverLock.FOLDER)).isEmptyDirectory();
  }

  @Test
  void aDriverOnAnotherMachineIsKnownByItsHeartbeat() throws IOException {
    Path other = plantLock("ffff-1-ab");
    Optional<DriverLock> lock =
        DriverLock.acquire(
            storage(),
            waiting ->
                assertThat(other.toFile().setLastModified(other.toFile().lastModified() + 1000))
                    .isTrue());
    assertThat(lock).isEmpty();
  }
}
