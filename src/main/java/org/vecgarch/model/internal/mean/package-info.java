/** The fit and the standard errors of a mean, for any family. */
package org.vecgarch.model.internal.mean;
