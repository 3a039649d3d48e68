/** What a forecast says of a book of positions. */
package org.vecgarch.model.internal.book;
