/** What is shown of a forecast. */
package org.vecgarch.report.internal.forecast;
