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
}
