/** A study's configuration: its files, its keys and their checks. */
package org.vecgarch.study.internal.config;
