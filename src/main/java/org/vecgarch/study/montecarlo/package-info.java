/** The Monte Carlo study and its summaries. Internal. */
package org.vecgarch.study.montecarlo;
