package org.vecgarch.study.internal.function;

import org.vecgarch.data.InputException;

/**
 * A user's function raised an error, ended its process, ran out of time, or gave what cannot be
 * used.
 */
public final class FunctionFailure extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  private final String traceback;

  FunctionFailure(String message, String traceback) {
    super(message);
    this.traceback = traceback;
  }

  FunctionFailure(String message) {
    this(message, "");
  }

  /** For what stops a study before it begins. */
  public InputException refusal(String opening) {
    return new InputException(
        (opening + ": " + getMessage() + "\n" + traceback).stripTrailing(), this);
  }
}
