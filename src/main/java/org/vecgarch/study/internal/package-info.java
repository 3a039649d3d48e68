/**
 * Turns a configuration into stages of tasks, and a task into rows. No Spark here.
 *
 * <p>A task's rows depend on the study's inputs, the task's number and the rows of earlier stages,
 * and on nothing else. That is why tasks can be batched, retried and resumed freely.
 */
package org.vecgarch.study.internal;
