/**
 * What the command line and the packages can do: each operation takes options and gives a result.
 */
package org.vecgarch.operation.internal;
