/**
 * A panel of dated returns, and reading one from users' files. {@link org.vecgarch.data.Panel},
 * {@link org.vecgarch.data.PanelReader}, {@link org.vecgarch.data.ReadOptions} and {@link
 * org.vecgarch.data.InputException} are public API.
 */
package org.vecgarch.data;
