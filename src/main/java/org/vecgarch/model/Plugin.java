package org.vecgarch.model;

import java.util.List;

/**
 * A source of models, margins or distributions, found by {@link java.util.ServiceLoader}. The
 * built-in ones are found so too.
 *
 * <p>A jar names its classes in {@code META-INF/services/org.vecgarch.model.Plugin}, one a line.
 * Each is public and has a public constructor without arguments.
 */
public interface Plugin {
  /** What it adds. A {@link Part} adds itself, and any other class overrides this. */
  default List<Part> parts() {
    return this instanceof Part part ? List.of(part) : List.of();
  }
}
