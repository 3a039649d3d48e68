/** The commands, which only parse, call and print. Internal. */
package org.vecgarch.cli;
