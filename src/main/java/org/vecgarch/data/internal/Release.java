package org.vecgarch.data.internal;

import java.util.Objects;

/** The release that some code belongs to, from its jar's manifest. */
public final class Release {
  private Release() {}

  public static String version() {
    return Objects.toString(Release.class.getPackage().getImplementationVersion(), "development");
  }
}
