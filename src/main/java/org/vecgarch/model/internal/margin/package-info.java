/**
 * Models of one series' variance, which serve as margins and as factors. A new one is a class and a
 * line in MarginForms.
 */
package org.vecgarch.model.internal.margin;
