package org.vecgarch.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ChecksTest {
  @Test
  void aLargeEntryDoesNotHideAnErrorInASmallOne() {
    double[] expected = {1000, 1};
    Checks.assertClose(new double[] {1000.0001, 1.000001}, expected, 1e-6);
    assertThatThrownBy(() -> Checks.assertClose(new double[] {1000, 1.0005}, expected, 1e-6))
        .hasMessageContaining("entry 1");
  }
}
