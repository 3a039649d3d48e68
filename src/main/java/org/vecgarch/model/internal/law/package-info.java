/** The built-in distributions, the copula that joins assets' own, and their fits. */
package org.vecgarch.model.internal.law;
