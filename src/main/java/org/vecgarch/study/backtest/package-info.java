/** The backtest, out of sample. Internal. */
package org.vecgarch.study.backtest;
