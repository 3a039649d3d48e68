/** A VEC on a wider cone, shrunk towards a small anchor model, and its blend with DCC. */
package org.vecgarch.model.internal.shrunk;
