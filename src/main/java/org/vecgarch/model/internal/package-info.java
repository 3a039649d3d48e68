/**
 * What the model classes and every family share: the density of a covariance path, labels and JSON.
 */
package org.vecgarch.model.internal;
