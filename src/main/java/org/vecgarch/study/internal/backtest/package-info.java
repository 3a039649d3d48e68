/** The backtest, out of sample. */
package org.vecgarch.study.internal.backtest;
