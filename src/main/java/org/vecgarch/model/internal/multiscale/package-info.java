/** The multiscale model: a scalar BEKK, scaled by states of three speeds. */
package org.vecgarch.model.internal.multiscale;
