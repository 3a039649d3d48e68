/** Turns a study's tables into its answer, tables and charts, as HTML or as text. Internal. */
package org.vecgarch.report;
