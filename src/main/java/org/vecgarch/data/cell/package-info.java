/** Grids of text, and the numbers and dates that their cells spell. Internal. */
package org.vecgarch.data.cell;
