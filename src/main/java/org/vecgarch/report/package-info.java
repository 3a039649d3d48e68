/** Writes one fit as a folder of files: its report, its model and its tables. */
package org.vecgarch.report;
