/** Layouts: which rows and columns of a grid hold which asset's series. */
package org.vecgarch.data.internal.reader.layout;
