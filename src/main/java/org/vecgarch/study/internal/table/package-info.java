/** The rows of the result tables, as records. A component's name in snake case is its column's. */
package org.vecgarch.study.internal.table;
