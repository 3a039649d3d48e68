package org.vecgarch.spark.internal.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SubmissionIT {
  @AfterEach
  void forget() {
    System.clearProperty("spark.files");
    System.clearProperty("spark.master");
  }

  @Test
  void onlyAClusterThatFetchesFilesForItsDriverMayShipOne() {
    System.setProperty("spark.files", "/somewhere/pom.xml");
    System.setProperty("spark.master", "yarn");
    assertThat(Submission.source("pom.xml").name()).isEqualTo("pom.xml");
    System.setProperty("spark.master", "spark://127.0.0.1:7077");
    assertThatThrownBy(() -> Submission.source("pom.xml")).hasMessageContaining("would not find");
  }
}
