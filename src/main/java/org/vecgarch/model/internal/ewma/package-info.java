/** RiskMetrics' exponentially weighted moving average. */
package org.vecgarch.model.internal.ewma;
