package org.vecgarch.data;

import org.vecgarch.data.internal.Choices;
import org.vecgarch.data.internal.Names;

/** What a panel's numbers are. Only log-returns have prices, per cent and portfolios. */
public enum Quantity {
  RETURNS,
  /** The differences of levels, such as yields. */
  CHANGES,
  /** Series as they stood in their file. */
  VALUES;

  /** What messages call them. */
  public String noun() {
    return Names.of(this);
  }

  /** What files and JSON give as their units. */
  public String units(boolean percent) {
    return this != RETURNS ? "own" : percent ? "percent" : "fraction";
  }

  /** The same in a sentence. */
  public String inUnits(boolean percent) {
    return this != RETURNS ? "in the data's own units" : percent ? "in per cent" : "as fractions";
  }

  /** The value of {@code kind} that reads a file as this quantity. */
  public String kind() {
    return this == RETURNS ? "prices" : this == CHANGES ? "levels" : "values";
  }

  /** Refuses data of another quantity than this, which is a model's. */
  public void require(Quantity given) {
    if (given != this) {
      throw new InputException(
          "the model was fitted to %s, and these are %s; use %s"
              .formatted(noun(), given.noun(), Choices.hint("kind", kind())));
    }
  }
}
