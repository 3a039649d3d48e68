/** Intervals and tests from refits to resampled residuals. */
package org.vecgarch.study.internal.bootstrap;
