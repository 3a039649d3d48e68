/** Models of one series' variance, which serve as margins and as factors, and their fits. */
package org.vecgarch.model.internal.margin;
