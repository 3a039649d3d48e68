/** Pages, tables and charts, as HTML, text, CSV or LaTeX. */
package org.vecgarch.report.internal.render;
