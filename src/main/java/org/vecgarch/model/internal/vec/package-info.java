/** The full VEC(1,1) model under Chrétien and Ortega's six constraints. */
package org.vecgarch.model.internal.vec;
