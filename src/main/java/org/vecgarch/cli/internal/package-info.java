/** The commands, which only parse, call and print. */
package org.vecgarch.cli.internal;
