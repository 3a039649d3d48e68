/** Fits from several starts: the best of them, and what the user is told if they disagree. */
package org.vecgarch.evaluate.internal.starts;
