/** Names in messages, hashes and text encodings, for the reader and the packages after it. */
package org.vecgarch.data.internal;
