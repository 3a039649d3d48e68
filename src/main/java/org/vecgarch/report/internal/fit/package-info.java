/** What is shown of one fit, or of the returns themselves. */
package org.vecgarch.report.internal.fit;
