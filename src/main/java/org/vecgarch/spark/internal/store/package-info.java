/**
 * A result folder: its journal, its tables and its lock.
 *
 * <p>It asks two things of a file system: that a renamed file appears whole, and that a listing
 * shows a file once it is written. It does not rely on an atomic create or an atomic rename of
 * folders, which object stores lack.
 */
package org.vecgarch.spark.internal.store;
