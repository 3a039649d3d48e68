package org.vecgarch.data.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "margin, margins",
    "dist, distribution",
    "--modle, model",
    "lag, lags",
    "horizons, horizon",
    "assets,",
    "order,"
  })
  void aSuggestionIsLikelyOrThereIsNone(String typed, String meant) {
    List<String> known =
        List.of(
            "first",
            "units",
            "margin-distribution",
            "distribution",
            "margins",
            "model",
            "regressor-lag",
            "lags",
            "horizon");
    assertThat(Names.likely(typed, known)).isEqualTo(Optional.ofNullable(meant));
  }
}
