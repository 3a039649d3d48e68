package org.vecgarch.data;

/**
 * Input that the user can mend. The message names the cause and the place, and needs no stack
 * trace.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
