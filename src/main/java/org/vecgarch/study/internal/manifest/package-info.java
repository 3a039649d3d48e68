/** What a result folder was made from, and whether a wanted study may continue it. */
package org.vecgarch.study.internal.manifest;
