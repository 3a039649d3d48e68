package org.vecgarch.model.internal.law;

import java.util.List;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Distribution;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.plugin.DistributionFamily;

/** The two families of {@link Distribution}. */
public enum Elliptical implements DistributionFamily {
  NORMAL,
  T;

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @Override
  public String id() {
    return Names.of(this);
  }
}
