package org.vecgarch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vecgarch.support.Launch;
import org.vecgarch.support.Outcome;

/** A book gives the risk of its clean twin, however it was exported. */
class BooksTest {
  private static final String INPUTS = "src/test/resources/inputs/";
  private static final String PRICES = INPUTS + "book_prices.csv";

  @TempDir private static Path folder;

  @BeforeAll
  static void fit() {
    Outcome.of("fit", PRICES, "--model", "dcc", "--save", folder + "/model.json").succeeded();
  }

  private static Outcome forecast(String book, String... more) {
    return Outcome.of(
        Launch.join(
            List.of(
                "forecast",
                folder + "/model.json",
                PRICES,
                "--positions",
                book,
                "--risk",
                "model",
                "--json"),
            more));
  }

  private static Outcome written(String text) throws IOException {
    return forecast(
        Files.writeString(folder.resolve("book.csv"), text.replace('|', '\n')).toString(),
        "--paths",
        "200");
  }

  @ParameterizedTest
  @CsvSource({"share_counts, 413.24", "side, 11019", "dates, 1014", "export, 42396.04"})
  void anExportHasTheRightValueAtRisk(String name, double right) {
    assertThat(
            forecast(INPUTS + "book_" + name + ".csv")
                .json()
                .at("/book/total/value_at_risk")
                .asDouble())
        .isCloseTo(right, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "My book|ticker,amount|,USD|ALDER,500000|BIRCH,450000-|Total,50000",
        "Account,12345|As of,2022-07-15||Symbol,Qty,Last"
            + " Price,Cost|ALDER,12500,40,31|BIRCH,-5625,80,70|,,,101|Prices are delayed.",
        "Name,Ticker,Shares,Market Value|Alder Inc,alder,12500,500000|Birch"
            + " Co,birch,-5625,450000|Cash,USD,9,9|Total,,,950009",
        "ticker;L/S;Marktwert|ALDER;L;500.000,00|BIRCH;S;450.000,00",
        "ticker,currency,market value,market value"
            + " (USD)|ALDER,USD,500000,500000|BIRCH,JPY,-67000000,-450000",
        "ticker,purchase"
            + " date,amount|ALDER,2021-01-04,200000|ALDER,2022-01-04,300000|BIRCH,2022-01-04,(450000)",
        "as of,ticker,amount|15.07.2022,ALDER,500000|15.07.2022,BIRCH,-450000|30.06.2022,ALDER,1|30.06.2022,CEDAR,1",
        "Longs|ticker,amount|ALDER,500000|Subtotal,500000|Shorts|ticker,amount|BIRCH,-450000|Subtotal,-450000",
        "symbol,contracts,multiplier,price|ALDER,125,100,40|BIRCH,-45,100,100",
        "ALDER.Adjusted,500000|BIRCH.Adjusted,-450000"
      })
  void soHasAnyOrdinaryForm(String text) throws IOException {
    assertThat(written(text).json().at("/book/positions").findValues("amount"))
        .map(JsonNode::asDouble)
        .containsExactly(500_000.0, -450_000.0, 0.0);
  }

  @Test
  void whatCannotBeAddedUpOrToldIsRefused() throws IOException {
    forecast(INPUTS + "book_currencies.csv").assertRefused("several currencies (JPY, USD)");
    written("ALDER,$20000|BIRCH,¥3000000").assertRefused("several currencies");
    written("ticker,amount,price|ALDER,300,40").assertRefused("may count shares or money");
    written("ticker,side,amount|ALDER,Long,-5")
        .assertRefused("a long position has a negative amount");
    written("ticker,amount|ALDRE,5|BIRCH,5").assertRefused("has not seen the asset 'ALDRE'");
    written("ticker,amount|BIRCH,5|Bonds|NEW,5").assertRefused("has not seen the asset 'NEW'");
  }

  @Test
  void moneyNeverRestsOnAGuessOfTheUnits() {
    String model = folder + "/quiet.json";
    List<String> fit =
        List.of(
            "fit", INPUTS + "quiet_per_cent.csv", "--kind=returns", "--model=dcc", "--save", model);
    List<String> forecast =
        List.of(
            "forecast",
            model,
            INPUTS + "quiet_per_cent.csv",
            "--kind=returns",
            "--risk=model",
            "--json",
            "--positions",
            INPUTS + "quiet_book.csv");
    Outcome.of(Launch.join(fit)).succeeded();
    Outcome.of(Launch.join(forecast)).assertRefused("--units percent");
    Outcome.of(Launch.join(forecast, "--units=percent")).assertRefused("the same --units");
    Outcome.of(Launch.join(fit, "--units=percent")).succeeded();
    assertThat(
            Outcome.of(Launch.join(forecast, "--units=percent"))
                .json()
                .at("/book/total/value_at_risk")
                .asDouble())
        .isCloseTo(2616, within(1.0));
  }
}
