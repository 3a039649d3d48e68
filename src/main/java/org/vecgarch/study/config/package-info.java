/** A study's configuration: its files, its keys and their checks. Internal. */
package org.vecgarch.study.config;
