/** Connectedness: its tables over time, and their reports. */
package org.vecgarch.report.internal.connectedness;
