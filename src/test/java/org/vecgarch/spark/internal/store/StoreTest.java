package org.vecgarch.spark.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.evaluate.internal.MinimumVariance;
import org.vecgarch.study.internal.manifest.Manifest;
import org.vecgarch.study.internal.table.BacktestRows.TurnoverRow;
import org.vecgarch.study.internal.table.Day;
import org.vecgarch.study.internal.table.Key;
import org.vecgarch.study.internal.table.Rows.PortfolioRow;
import org.vecgarch.study.internal.task.Batch;
import org.vecgarch.study.internal.task.Output;
import org.vecgarch.study.internal.task.Stage;
import org.vecgarch.support.DuckDb;
import org.vecgarch.support.Samples;

/**
 * The journal, the tables and the lock, on a file system whose rename never overwrites, as S3A's.
 */
class StoreTest {
  private static final Output PORTFOLIOS = Output.table(PortfolioRow.class, 10, 1);
  private static final Journal.Schemas SCHEMAS =
      type -> ParquetCodec.schema(type, Set.of("observations"), List.of());
  private static final Stage STAGE =
      new Stage(
          "s",
          10,
          task -> 1,
          List.of(PORTFOLIOS, Output.table(TurnoverRow.class, 0, 0)),
          (task, earlier, out) -> {});

  @TempDir private Path folder;

  private static final class StrictFileSystem extends RawLocalFileSystem {
    private String scheme = "file";

    @Override
    public URI getUri() {
      return URI.create((scheme == null ? "file" : scheme) + ":///");
    }

    @Override
    protected void checkPath(org.apache.hadoop.fs.Path path) {}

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
        new Key(
            task,
            null,
            LocalDate.of(2020, 1, 2),
            LocalDateTime.of(1960, 1, 2, 9, 30, 1),
            5,
            2,
            "a\tb\n\"é\""),
        new Day(task, null, null),
        new MinimumVariance(List.of(0.1 + 0.2, -1e-300), Math.sqrt(task), Double.NaN));
  }

  private Storage storage() throws IOException {
    return storage("file");
  }

  private Storage storage(String scheme) throws IOException {
    StrictFileSystem system = new StrictFileSystem();
    system.scheme = scheme;
    system.initialize(URI.create("file:///"), new Configuration());
    return new Storage(system, Locations.path(folder.toString()));
  }

  private static List<PortfolioRow> rows(Journal journal, int from, int to) throws IOException {
    return journal
        .reader(journal.segments(STAGE, PORTFOLIOS))
        .of("s", from, to)
        .list(PortfolioRow.class);
  }

  private static List<PortfolioRow> expected(int from, int to) {
    return IntStream.range(from, to).mapToObj(StoreTest::row).toList();
  }

  private static void record(Journal journal, int from, int to) throws IOException {
    journal.record(STAGE, new Batch(from, to), SCHEMAS, (task, out) -> out.accept(row(task)));
  }

  @Test
  void retriesAndOverlapsGiveEachRowOnce() throws IOException {
    Journal journal = new Journal(storage());
    record(journal, 6, 12);
    record(journal, 0, 4);
    record(journal, 0, 4);
    record(journal, 2, 5);
    assertThat(Batch.plan(STAGE, journal.done(Manifest.Planned.of(STAGE)), 1, 3, 9))
        .containsExactly(new Batch(5, 6));
    assertThatThrownBy(() -> rows(journal, 0, 10)).hasMessageContaining("lacks");
    record(journal, 5, 7);
    assertThat(rows(journal, 0, 10)).isEqualTo(expected(0, 10));
    journal.merge(journal.segments(STAGE, PORTFOLIOS), SCHEMAS.of(PortfolioRow.class));
    // The tasks beyond the study's present size stay for a later one.
    assertThat(journal.files("s", PORTFOLIOS))
        .extracting(Segment::held)
        .containsExactlyInAnyOrder(new Batch(0, 10), new Batch(6, 12));
    assertThat(rows(journal, 3, 8)).isEqualTo(expected(3, 8));
  }

  @Test
  void anyFilesCoverTheirTasksOnce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      List<Segment> files =
          random
              .ints(random.nextInt(12), 0, 40)
              .mapToObj(from -> new Batch(from, from + 1 + random.nextInt(9)))
              .map(held -> new Segment("f", held, held, 1))
              .toList();
      int limit = random.nextInt(50);
      List<Segment> segments = Segment.cover(files, limit);
      assertThat(segments)
          .allMatch(
              segment -> segment.held().contains(segment.tasks()) && segment.tasks().size() > 0);
      assertThat(
              segments.stream()
                  .flatMapToInt(
                      segment -> IntStream.range(segment.tasks().from(), segment.tasks().to()))
                  .toArray())
          .isEqualTo(
              files.stream()
                  .flatMapToInt(file -> IntStream.range(file.held().from(), file.held().to()))
                  .filter(task -> task < limit)
                  .distinct()
                  .sorted()
                  .toArray());
    }
  }

  @Test
  void aBatchIsDoneOnlyWithAllItsFiles() throws IOException {
    Journal journal = new Journal(storage());
    assertThatThrownBy(
            () ->
                journal.record(
                    STAGE,
                    new Batch(0, 5),
                    SCHEMAS,
                    (task, out) -> out.accept(row(1 / (2 - task)))))
        .isInstanceOf(ArithmeticException.class);
    assertThat(journal.files("s", PORTFOLIOS)).isEmpty();
    assertThat(folder.resolve(Storage.DRAFTS)).isEmptyDirectory();
    record(journal, 0, 5);
    journal.storage().delete(Segment.file(Journal.folder("s", "turnover"), new Batch(0, 5)));
    assertThat(journal.done(Manifest.Planned.of(STAGE)).isEmpty()).isTrue();
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    Journal journal = new Journal(storage());
    record(journal, 0, 10);
    Files.writeString(
        folder.resolve(journal.segments(STAGE, PORTFOLIOS).get(0).file()),
        "cut short by a full disk");
    assertThatThrownBy(() -> rows(journal, 0, 10))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0000000010.parquet is damaged");
  }

  @Test
  void checksumsCoverEveryBlockAndLeaveTheFileParquet() throws IOException {
    Journal journal = new Journal(storage());
    journal.record(
        STAGE,
        new Batch(0, 10),
        SCHEMAS,
        (task, out) -> IntStream.range(0, 6000).forEach(k -> out.accept(row(6000 * task + k))));
    Path file = folder.resolve(journal.segments(STAGE, PORTFOLIOS).get(0).file());
    byte[] bytes = Files.readAllBytes(file);
    assertThat(bytes.length).isGreaterThan(3 << 18);
    assertThat(DuckDb.run("select count(*) from '" + file + "'")).containsExactly("60000");
    assertThat(rows(journal, 0, 10)).isEqualTo(expected(0, 60_000));
    for (int place = 100; place < bytes.length; place += 1 << 18) {
      Files.write(file, Samples.flipped(bytes, 8L * place));
      assertThatThrownBy(() -> rows(journal, 0, 10)).hasMessageContaining(file + " is damaged");
    }
  }

  /**
   * Our reader and another see the old table until the swap, none during it, and then the new one.
   */
  @ParameterizedTest
  @ValueSource(strings = {"file", "objects"})
  void aTableIsReplacedWholeAndReadsBackExactly(String scheme) throws IOException {
    Journal journal = new Journal(storage(scheme));
    Tables tables = new Tables(journal.storage());
    for (int task = 0; task < 10; task++) {
      record(journal, task, task + 1);
    }
    List<Segment> segments = journal.segments(STAGE, PORTFOLIOS);
    int before = 0;
    for (int parts : new int[] {1, 1, 3, 2, 1}) {
      Tables.Draft draft = tables.draft("minimum_variance", parts);
      for (int k = 0; k < parts; k++) {
        List<Segment> part = segments.subList(3 * k, 3 * k + 3);
        journal
            .storage()
            .put(
                draft.file(k),
                out ->
                    RowFiles.join(
                        journal.storage(), part, SCHEMAS.of(PortfolioRow.class), false, out));
        assertThat(tables.list(PortfolioRow.class)).isEqualTo(expected(0, before));
        assertThat(rowsSeenFromOutside()).isEqualTo(before);
      }
      tables.swapIn(
          draft,
          moves -> {
            for (Tables.Move move : moves) {
              assertThat(move.make(journal.storage()) && move.make(journal.storage())).isTrue();
              assertThat(tables.list(PortfolioRow.class)).isEmpty();
              assertThat(rowsSeenFromOutside()).isZero();
            }
          });
      before = 3 * parts;
      assertThat(tables.list(PortfolioRow.class)).isEqualTo(expected(0, before));
      assertThat(rowsSeenFromOutside()).isEqualTo(before);
    }
  }

  private int rowsSeenFromOutside() {
    try {
      return DuckDb.run("select * from " + DuckDb.table(folder, "minimum_variance")).size();
    } catch (IllegalStateException refused) {
      return 0;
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

  @Test
  void aLockThatAnOutageLeftBlocksNobodyForGood() throws IOException {
    DriverLock lock = DriverLock.acquire(storage(), line -> {}).orElseThrow();
    String name = folder.resolve(DriverLock.FOLDER).toFile().list()[0];
    lock.close();
    plantLock(name);
    assertThat(canLock()).isTrue();
    // Another living process, whose lease has run out.
    long parent = ProcessHandle.current().parent().orElseThrow().pid();
    Path other = plantLock(new DriverId(DriverId.current().machine(), parent, "ab").fileName());
    assertThat(canLock()).isFalse();
    assertThat(other.toFile().setLastModified(System.currentTimeMillis() - 31_000)).isTrue();
    assertThat(canLock()).isTrue();
  }
}
