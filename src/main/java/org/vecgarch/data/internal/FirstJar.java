package org.vecgarch.data.internal;

import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * Finds services in the first jar that declares them. The launcher's class path has our jar and
 * then Spark's, which a full search would open one by one.
 */
public final class FirstJar extends ClassLoader {
  public FirstJar() {
    super(FirstJar.class.getClassLoader());
  }

  @Override
  public Enumeration<URL> getResources(String name) {
    return Collections.enumeration(List.of(getResource(name)));
  }
}
