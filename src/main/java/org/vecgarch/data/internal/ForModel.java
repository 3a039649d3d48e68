package org.vecgarch.data.internal;

/**
 * What a fitted model tells of the data that it is given.
 *
 * @param usualReturn its median asset's volatility, as a fraction
 * @param inMoney whether figures in money will rest on the units
 */
public record ForModel(double usualReturn, boolean inMoney) {}
