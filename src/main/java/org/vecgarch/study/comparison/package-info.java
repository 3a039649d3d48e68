/** The comparison study, in sample. Internal. */
package org.vecgarch.study.comparison;
