/**
 * The Bregman-proximal trust-region method, for any objective and any set of matrix constraints,
 * and the adapter to Breeze's L-BFGS. Nothing here knows of GARCH. Internal.
 */
package org.vecgarch.optim;
