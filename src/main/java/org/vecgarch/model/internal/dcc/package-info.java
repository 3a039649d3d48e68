/** The conditional-correlation models CCC, DCC and asymmetric DCC, fitted in Engle's two steps. */
package org.vecgarch.model.internal.dcc;
