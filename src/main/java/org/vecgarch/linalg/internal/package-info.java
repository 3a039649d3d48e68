/**
 * The vech and Σ operators with their adjoints, and the tuned dense kernels.
 *
 * <p>{@link org.vecgarch.linalg.internal.Matrices} is the readable layer on EJML. {@link
 * org.vecgarch.linalg.internal.Kernels} is the layer underneath, which writes into the caller's
 * buffers.
 */
package org.vecgarch.linalg.internal;
