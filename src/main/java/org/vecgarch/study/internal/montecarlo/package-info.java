/** The Monte Carlo study and its summaries. */
package org.vecgarch.study.internal.montecarlo;
