/** The built-in portfolio rules. */
package org.vecgarch.model.internal.rule;
