/** Grids of text, and the numbers and dates that their cells spell. */
package org.vecgarch.data.internal.reader.cell;
