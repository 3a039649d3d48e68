/** Tails, lags and portfolios of returns, whatever model they come from. */
package org.vecgarch.model.internal.risk;
