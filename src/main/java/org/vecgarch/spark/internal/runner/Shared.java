package org.vecgarch.spark.internal.runner;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A broadcast value, unpacked once in each JVM. It travels as bytes, like all that the jobs send: a
 * caller's session may use Kryo, which cannot carry records.
 */
final class Shared<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Map<byte[], Serializable> UNPACKED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Broadcast<byte[]> bytes;
  private final Class<T> type;

  Shared(JavaSparkContext spark, Class<T> type, T value) {
    bytes = spark.broadcast(SerializationUtils.serialize(value));
    this.type = type;
  }

  T get() {
    return type.cast(
        UNPACKED.computeIfAbsent(bytes.value(), packed -> SerializationUtils.deserialize(packed)));
  }

  void release() {
    bytes.unpersist(false);
  }
}
