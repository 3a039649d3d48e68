package org.vecgarch.data.internal;

/** The release that this code belongs to. A test holds it to that of pom.xml. */
public final class Release {
  private Release() {}

  public static String version() {
    return "0.4.0";
  }
}
