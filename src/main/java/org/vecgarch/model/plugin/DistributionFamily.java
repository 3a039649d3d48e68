package org.vecgarch.model.plugin;

import org.vecgarch.model.Part;

/** A distribution of standardised shocks, which {@code --distribution} gives to any model. */
public interface DistributionFamily extends Part {}
