/** The likelihood and its derivatives, shared by the families, and standard errors. Internal. */
package org.vecgarch.model.likelihood;
