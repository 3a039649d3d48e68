/**
 * From the series found in a file to a panel: their dates, kinds and faults. No model can see it.
 */
package org.vecgarch.data.internal.reader;
