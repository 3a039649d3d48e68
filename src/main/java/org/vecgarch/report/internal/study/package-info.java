/** Turns a study's tables into its answer, tables and charts. */
package org.vecgarch.report.internal.study;
