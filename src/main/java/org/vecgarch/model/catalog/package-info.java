/** Fitting, saving and loading any model by name. Public API. */
package org.vecgarch.model.catalog;
