/** The command line. */
package org.vecgarch.cli;
