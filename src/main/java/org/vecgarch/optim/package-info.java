/** How a search went: where it ended, its steps and its cost. */
package org.vecgarch.optim;
