/** Losses, portfolios, tests and intervals: functions of returns and covariance paths. */
package org.vecgarch.evaluate.internal;
