/** Studies in your own Spark session. Only this package and those under it import Spark. */
package org.vecgarch.spark;
