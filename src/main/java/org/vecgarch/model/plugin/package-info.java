/**
 * What the author of a model, a margin or a distribution implements. A {@link
 * org.vecgarch.model.Plugin} makes it known.
 */
package org.vecgarch.model.plugin;
