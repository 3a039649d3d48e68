/**
 * An {@link org.vecgarch.model.Estimator} fits; the {@link org.vecgarch.model.Model} that results
 * is an immutable value that filters, forecasts and simulates.
 *
 * <p>A model is a mean, covariance {@link org.vecgarch.model.Dynamics} and a {@link
 * org.vecgarch.model.Law}. A {@link org.vecgarch.model.Specification} names its parts, and {@link
 * org.vecgarch.model.catalog.Models} finds them.
 */
package org.vecgarch.model;
