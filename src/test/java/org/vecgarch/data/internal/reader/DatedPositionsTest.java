package org.vecgarch.data.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.data.InputException;
import org.vecgarch.data.ReadOptions;
import org.vecgarch.data.internal.reader.format.MemoryFile;

class DatedPositionsTest {
  private static final List<String> ASSETS = List.of("A", "B");

  private static List<String> books(String lines) {
    byte[] bytes = lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    return PositionsFile.read(
            new MemoryFile("book.csv", () -> bytes),
            new PositionsFile.Query(ASSETS, "", true, ReadOptions.standard()),
            note -> {})
        .entrySet()
        .stream()
        .map(
            book ->
                book.getKey().toLocalDate()
                    + " "
                    + Arrays.toString(PositionsFile.amounts(book.getValue(), ASSETS)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,ticker,amount|2005-04-15,A,100|2005-04-15,B,-50|2005-05-16,A,30",
        "date,ticker,amount|38457,A,100|38457,B,-50|38488,A,30",
        "As of,ticker,amount|20050415,A,100|20050415,B,-50|20050516,A,30",
        "date,A,B|38457,100,-50|38488,30,"
      })
  void eachDateHasItsOwnBook(String lines) {
    assertThat(books(lines)).containsExactly("2005-04-15 [100.0, -50.0]", "2005-05-16 [30.0, 0.0]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "n/a", "2005-14-45"})
  void oneBadDateDoesNotAddUpAllDays(String cell) {
    assertThatThrownBy(
            () -> books("date,ticker,amount|2005-04-15,A,100|" + cell + ",B,-50|2005-05-16,A,30"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 3")
        .hasMessageContaining("not a valid date");
  }

  @Test
  void anAccountsNumberIsNoDate() {
    assertThatThrownBy(() -> books("account,A,B|38457,100,-50|38488,30,0"))
        .isInstanceOf(InputException.class);
  }
}
