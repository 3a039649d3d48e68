/** The checks that a plug-in's own tests run. */
package org.vecgarch.model.contract;
