package org.vecgarch.optim.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void partsReportTheirShareOfTheWhole() {
    List<Double> heard = new ArrayList<>();
    Supplier<Integer> halfway =
        () -> {
          Progress.listener().accept(0.5);
          return 0;
        };
    Progress.watch(
        heard::add,
        () -> {
          Progress.inTurn(1, 4, halfway);
          Progress.inTurn(3, 2, halfway);
          return Progress.watch(Progress.sideBySide(5).apply(2), halfway);
        });
    assertThat(heard).containsExactly(0.375, 0.875, 0.1);
  }
}
