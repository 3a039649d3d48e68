/** What one fit says: its best start, estimates, paths and tests. Printing is left to others. */
package org.vecgarch.analysis;
