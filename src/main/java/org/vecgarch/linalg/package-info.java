/** The layout of a symmetric matrix in one array. */
package org.vecgarch.linalg;
