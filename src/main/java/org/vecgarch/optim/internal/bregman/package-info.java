/**
 * The Bregman-proximal trust-region method, for any objective and any set of matrix constraints.
 */
package org.vecgarch.optim.internal.bregman;
