package org.vecgarch.data.internal.reader.cell;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A row in which some cells are doubles. One is spelled only for a message, or to be read as a
 * date.
 */
final class TypedCells extends AbstractList<String> {
  private final List<String> text;

  /** NaN where the cell is text. */
  private final double[] numbers;

  private TypedCells(List<String> text, double[] numbers) {
    this.text = text;
    this.numbers = numbers;
  }

  /** Each of the contents is a text or a double. {@code store} keeps the texts. */
  static List<String> of(List<?> contents, UnaryOperator<List<String>> store) {
    String[] texts = new String[contents.size()];
    double[] numbers = new double[texts.length];
    boolean typed = false;
    for (int k = 0; k < texts.length; k++) {
      Object cell = contents.get(k);
      texts[k] = text(cell);
      numbers[k] =
          cell instanceof Double number && Double.isFinite(number) ? number + 0.0 : Double.NaN;
      typed |= cell instanceof Double;
    }
    List<String> text = store.apply(Arrays.asList(texts));
    return typed ? new TypedCells(text, numbers) : text;
  }

  private static String text(Object cell) {
    return cell instanceof Double number && !number.isInfinite() ? "" : Cells.trim(cell.toString());
  }

  double number(int column) {
    return column < numbers.length ? numbers[column] : Double.NaN;
  }

  @Override
  public String get(int column) {
    return Double.isNaN(numbers[column]) ? text.get(column) : Grid.spell(numbers[column]);
  }

  @Override
  public int size() {
    return numbers.length;
  }
}
