package org.vecgarch.data.internal;

import java.util.Optional;
import org.vecgarch.data.Source;

/** One of the {@link Measures} to read, with its file if it has one. */
public record MeasureChoice(String name, Optional<Source> file) {}
