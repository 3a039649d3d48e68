/** Models in which returns are a fixed mixture of independent GARCH(1,1) factors. */
package org.vecgarch.model.internal.factor;
