package org.vecgarch.data.internal;

import java.io.IOException;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** The cause of a failure to write that no other input would mend, such as a full disk. */
public final class DiskFault extends IOException {
  private static final long serialVersionUID = 1L;

  private DiskFault(Throwable cause) {
    super(cause);
  }

  /** A wrong path or a missing permission has an exception of its own, and stays as it is. */
  public static Throwable of(Exception failure) {
    return ExceptionUtils.getRootCause(failure).getClass() == IOException.class
        ? new DiskFault(failure)
        : failure;
  }
}
