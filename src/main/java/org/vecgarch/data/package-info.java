/** A panel of dated returns, and reading one from users' files. */
package org.vecgarch.data;
