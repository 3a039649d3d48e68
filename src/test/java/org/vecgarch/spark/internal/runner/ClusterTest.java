package org.vecgarch.spark.internal.runner;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;

class ClusterTest {
  @ParameterizedTest
  @ValueSource(strings = {"2.4.8", "3.4.4", "3.50.0", "5.0.0"})
  void anUnsupportedSparkIsRefused(String version) {
    assertThatThrownBy(() -> Cluster.requireSupported(version))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(version, "3.5 and 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.5.0", "3.5.5-amzn-1", "4.0.5", "4.3.0"})
  void aSupportedSparkIsAccepted(String version) {
    org.assertj.core.api.Assertions.assertThatNoException()
        .isThrownBy(() -> Cluster.requireSupported(version));
  }
}
