/** What every kind of study does with a model: fit it, filter it, and write the rows. Internal. */
package org.vecgarch.study.fitting;
