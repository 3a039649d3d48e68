/**
 * The engine behind the Python and R packages: it takes requests as lines of JSON, runs the
 * commands' own code, and answers with values that a client turns into its language's objects.
 */
package org.vecgarch.engine.internal;
