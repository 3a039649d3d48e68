/** The likelihood and its derivatives, shared by the families, and standard errors. */
package org.vecgarch.model.internal.likelihood;
