/**
 * What a study is made from, and the stages of tasks that it is. The runner knows no more of it.
 */
package org.vecgarch.study.internal.task;
