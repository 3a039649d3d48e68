package org.vecgarch.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
  @Test
  void withoutAGrantAllWorkStaysOnTheCallersThread() {
    assertThat(Workers.map(5, k -> Thread.currentThread())).containsOnly(Thread.currentThread());
  }

  /** No piece ends before all four have begun. */
  @Test
  @Timeout(60)
  void threadsThatAreLeftOverGoToThePieces() {
    Phaser meeting = new Phaser(4);
    IntFunction<List<Integer>> pair =
        i ->
            Workers.map(
                2,
                j -> {
                  meeting.arriveAndAwaitAdvance();
                  return 2 * i + j;
                });
    assertThat(Workers.with(4, () -> Workers.map(2, pair)))
        .containsExactly(List.of(0, 1), List.of(2, 3));
  }

  @Test
  void theFirstPiecesFailureIsThrownAsItIs() {
    IntFunction<Integer> failing =
        k -> {
          if (k > 2) {
            throw new ArithmeticException("piece " + k);
          }
          return k;
        };
    assertThatThrownBy(() -> Workers.with(3, () -> Workers.map(9, failing)))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("piece 3");
  }

  @Test
  @SuppressWarnings("try") // The watch only has to be open.
  void helpersHearOfACancellation() {
    try (Cancellation.Watch ignored = Cancellation.on(() -> true)) {
      assertThatThrownBy(() -> Workers.with(3, () -> Workers.map(9, k -> k)))
          .isInstanceOf(CancellationException.class);
    }
  }
}
