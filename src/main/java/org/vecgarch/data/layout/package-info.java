/** Layouts: which rows and columns of a grid hold which asset's series. Internal. */
package org.vecgarch.data.layout;
