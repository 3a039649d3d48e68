/** The parts that are known by name, and which of them reads each option. */
package org.vecgarch.model.internal.registry;
