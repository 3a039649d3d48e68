/**
 * Minimisation without constraints, by Breeze's L-BFGS or a dense BFGS. Nothing here knows of
 * GARCH.
 */
package org.vecgarch.optim.internal;
