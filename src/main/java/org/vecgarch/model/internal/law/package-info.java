/** The built-in distributions. */
package org.vecgarch.model.internal.law;
