/** The comparison study, in sample. */
package org.vecgarch.study.internal.comparison;
