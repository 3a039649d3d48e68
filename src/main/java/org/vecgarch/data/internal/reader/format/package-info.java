/** File formats: each turns bytes into a grid of text. */
package org.vecgarch.data.internal.reader.format;
