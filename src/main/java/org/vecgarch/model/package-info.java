/**
 * An {@link org.vecgarch.model.Estimator} fits; the {@link org.vecgarch.model.Model} that results
 * is an immutable value that filters, forecasts and simulates.
 *
 * <p>A model is a mean, covariance {@link org.vecgarch.model.Dynamics} and a distribution. Each
 * family of dynamics has a subpackage; {@link org.vecgarch.model.catalog.Models} names them.
 */
package org.vecgarch.model;
