package org.vecgarch.model;

import java.util.List;
import org.vecgarch.data.InputException;

/**
 * A family of dynamics, a margin or a distribution that users choose by name. It holds no state,
 * and serves several threads at once. A part is also a {@link Plugin} of itself alone.
 */
public interface Part extends Plugin {
  /**
   * The name that users give on the command line and in studies, in lower case and with hyphens.
   */
  String id();

  /** The options that it reads. One that no chosen part lists is refused. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * Refuses options that are each valid, and do not go together.
   *
   * @throws InputException with the reason
   */
  default void require(Specification specification) {}

  /**
   * The names of the next simpler parts of its kind, which are special cases of it. {@code compare}
   * tests it against those, and theirs.
   */
  default List<String> holds() {
    return List.of();
  }

  /**
   * Whether those lie inside its region with every parameter identified, so that a likelihood ratio
   * is χ².
   */
  default boolean holdsRegularly() {
    return false;
  }
}
