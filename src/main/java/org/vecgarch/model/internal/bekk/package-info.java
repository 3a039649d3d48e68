/** Scalar, diagonal and full BEKK: H_t = C·C' + A·z z'·A' + B·H_{t−1}·B'. */
package org.vecgarch.model.internal.bekk;
