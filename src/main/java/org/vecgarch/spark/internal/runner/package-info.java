/** Runs a study's tasks on executors, and joins their rows into tables. */
package org.vecgarch.spark.internal.runner;
