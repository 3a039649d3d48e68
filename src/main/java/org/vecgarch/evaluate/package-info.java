/** Losses, portfolios, tests and intervals: functions of returns and covariance paths. Internal. */
package org.vecgarch.evaluate;
