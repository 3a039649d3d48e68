/** Read-only queries on a result folder. */
package org.vecgarch.spark.internal.sql;
