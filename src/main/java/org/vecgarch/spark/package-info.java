/**
 * Runs a study's tasks on executors, stores their rows and answers SQL. The only package that
 * imports Spark. Internal.
 *
 * <p>Storage asks two things of a file system: that a renamed file appears whole, and that a
 * listing shows a file once it is written. It does not rely on an atomic create or an atomic rename
 * of folders, which object stores lack.
 */
package org.vecgarch.spark;
