package org.vecgarch.study.internal.function;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Values on their way to and from a worker. Each is a letter and a little-endian size, and then its
 * content.
 *
 * <p>The letters are t for text, b for bytes, a for an array with so many axes, l for a list, and m
 * for a map. An integer (i), a flag (f) and nothing (n) are their size alone.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array of its own.
final class Pipe {
  /** Numbers along some axes, the last running fastest. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, never compared.
  record Tensor(List<Integer> shape, double[] numbers) {
    static Tensor of(DMatrixRMaj matrix) {
      return new Tensor(List.of(matrix.numRows, matrix.numCols), matrix.data);
    }
  }

  private Pipe() {}

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void open(char tag, int size, OutputStream out) throws IOException {
    out.write(buffer(5).put((byte) tag).putInt(size).array());
  }

  static void write(Object value, OutputStream out) throws IOException {
    if (value instanceof String || value instanceof byte[]) {
      byte[] bytes =
          value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value;
      open(value instanceof String ? 't' : 'b', bytes.length, out);
      out.write(bytes);
    } else if (value instanceof Tensor array) {
      open('a', array.shape.size(), out);
      ByteBuffer bytes =
          buffer(Integer.BYTES * array.shape.size() + Double.BYTES * array.numbers.length);
      array.shape.forEach(bytes::putInt);
      bytes.asDoubleBuffer().put(array.numbers);
      out.write(bytes.array());
    } else if (value instanceof List<?> entries) {
      open('l', entries.size(), out);
      for (Object entry : entries) {
        write(entry, out);
      }
    } else if (value instanceof Map<?, ?> entries) {
      open('m', entries.size(), out);
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        write(entry.getKey(), out);
        write(entry.getValue(), out);
      }
    } else if (value instanceof Number number && number.doubleValue() != number.intValue()) {
      write(new Tensor(List.of(), new double[] {number.doubleValue()}), out);
    } else if (value instanceof Number whole) {
      open('i', whole.intValue(), out);
    } else {
      open(value == null ? 'n' : 'f', Boolean.TRUE.equals(value) ? 1 : 0, out);
    }
  }

  private static ByteBuffer read(InputStream in, int count) throws IOException {
    ByteBuffer bytes = buffer(count);
    if (in.readNBytes(bytes.array(), 0, count) < count) {
      throw new EOFException();
    }
    return bytes;
  }

  static Object read(InputStream in) throws IOException {
    ByteBuffer head = read(in, 5);
    byte tag = head.get();
    int size = head.getInt();
    if (tag == 't') {
      return new String(read(in, size).array(), StandardCharsets.UTF_8);
    }
    List<Object> entries = new ArrayList<>();
    for (int k = 0; k < (tag == 'm' ? 2 * size : size); k++) {
      entries.add(tag == 'a' ? read(in, Integer.BYTES).getInt() : read(in));
    }
    if (tag == 'a') {
      List<Integer> shape = entries.stream().map(Integer.class::cast).toList();
      double[] numbers = new double[shape.stream().reduce(1, Math::multiplyExact)];
      read(in, Math.multiplyExact(Double.BYTES, numbers.length)).asDoubleBuffer().get(numbers);
      return new Tensor(shape, numbers);
    }
    Map<Object, Object> named = new LinkedHashMap<>();
    IntStream.range(0, tag == 'm' ? size : 0)
        .forEach(k -> named.put(entries.get(2 * k), entries.get(2 * k + 1)));
    return tag == 'm' ? named : tag == 'l' ? entries : null;
  }
}
