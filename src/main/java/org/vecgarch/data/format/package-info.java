/** File formats: each turns bytes into a grid of text. Internal. */
package org.vecgarch.data.format;
