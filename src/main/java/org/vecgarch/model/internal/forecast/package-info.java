/** Simulation, and the risks and portfolios that a forecast is made of. */
package org.vecgarch.model.internal.forecast;
