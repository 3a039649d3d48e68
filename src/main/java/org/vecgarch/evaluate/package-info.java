/** Checks of a fitted model, and the result of a test. */
package org.vecgarch.evaluate;
