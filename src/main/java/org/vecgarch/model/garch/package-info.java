/** Univariate GARCH(1,1), from which the factor and correlation models are built. Internal. */
package org.vecgarch.model.garch;
