package org.vecgarch.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.ForModel;
import org.vecgarch.data.internal.MeasureChoice;
import org.vecgarch.data.internal.Measures;
import org.vecgarch.data.internal.Names;
import org.vecgarch.data.internal.ReadOption;

/**
 * How to read a file: the keys under {@code data} in a study, and the flags of the same names. What
 * is not set is found from the file.
 */
public final class ReadOptions {
  /** What the numbers are. */
  public enum Kind {
    PRICES,
    /** Log-returns. */
    RETURNS,
    /** Changes as a share of the price before, which are converted. */
    SIMPLE_RETURNS,
    /** Series that may be zero or negative, such as yields, whose differences are taken. */
    LEVELS,
    /** Series that are taken as they stand. */
    VALUES
  }

  /** What a return of 1 means. */
  public enum Units {
    AUTO,
    FRACTION,
    PERCENT
  }

  /** The order of the parts of a date such as 01/02/03. */
  public enum DateOrder {
    AUTO,
    DMY,
    MDY,
    YMD
  }

  /** The decimal mark. */
  public enum Decimal {
    AUTO,
    POINT,
    COMMA
  }

  /** What separates fields. */
  public enum Delimiter {
    AUTO,
    COMMA,
    SEMICOLON,
    TAB,
    PIPE,
    SPACE
  }

  /** What becomes of a date that not every asset has. */
  public enum GapRule {
    /**
     * Kept where an asset enters late or ends early, or where over a fifth of the dates would be
     * lost.
     */
    AUTO,
    DROP,
    /** The panel has {@link Panel#withGaps gaps}. */
    KEEP
  }

  /** What a vast move of a price amid ordinary days is taken for. */
  public enum Jumps {
    /** It is refused. */
    AUTO,
    REAL,
    /** A split that was not adjusted for, which is taken out. */
    SPLITS
  }

  private final Choices choices;

  private ReadOptions(Choices choices) {
    this.choices = choices;
  }

  /** Prices, of all assets and dates. */
  public static ReadOptions standard() {
    return new ReadOptions(Choices.STANDARD);
  }

  /** Sets an option as {@code --key value} does. An empty value changes nothing. */
  public ReadOptions with(String key, String value) {
    return value.isEmpty() ? this : new ReadOptions(choices.with(ReadOption.named(key), value));
  }

  /** Reads only the named assets, in this order. */
  public ReadOptions withAssets(List<String> names) {
    if (Set.copyOf(names).size() < names.size()) {
      throw new InputException("an asset is named twice in " + Names.list(names));
    }
    return new ReadOptions(choices.choosing(names, choices.first(), true));
  }

  /** As {@link #withAssets}, where the file may lack some of them unless gaps are dropped. */
  public ReadOptions withAnyOf(List<String> names) {
    return new ReadOptions(choices.choosing(names, choices.first(), !choices.mayKeepGaps()));
  }

  /** Reads the data of a fitted model: up to the file's last row, whichever assets that has. */
  public ReadOptions forModel(ForModel use) {
    return new ReadOptions(choices.serving(Optional.of(use), choices.measures()));
  }

  /** Reads only the first assets, or all if there are fewer. */
  public ReadOptions withFirst(int count) {
    return new ReadOptions(choices.choosing(choices.assets(), count, choices.needsAllAssets()));
  }

  /**
   * Also reads a {@link Panel#measure}: {@code range} from the file's opens, highs and lows, {@code
   * realised} from its finer rows, or else the variances in the file of that name.
   */
  public ReadOptions withMeasure(String name) {
    return withMeasure(name, file -> Source.of(Path.of(file)));
  }

  /** With {@code none} alone, a note tells of ranges that could be used. */
  public ReadOptions withMeasure(String name, Function<String, Source> open) {
    MeasureChoice measure =
        new MeasureChoice(
            Measures.name(name), Optional.of(name).filter(Measures::isFile).map(open));
    Stream<MeasureChoice> others =
        choices.measures().stream().filter(other -> !other.name().equals(measure.name()));
    return new ReadOptions(
        choices.serving(choices.model(), Stream.concat(others, Stream.of(measure)).toList()));
  }

  public Choices choices() {
    return choices;
  }
}
