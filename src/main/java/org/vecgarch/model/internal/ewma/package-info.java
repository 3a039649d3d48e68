/** The averages that desks use, in which nothing is estimated. */
package org.vecgarch.model.internal.ewma;
