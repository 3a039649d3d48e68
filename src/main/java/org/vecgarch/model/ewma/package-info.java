/** RiskMetrics' exponentially weighted moving average. */
package org.vecgarch.model.ewma;
