/** What every kind of study does with a model: fit it, filter it, and write the rows. */
package org.vecgarch.study.internal.fitting;
