package org.vecgarch.data.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/** SHA-256, and the random streams made from it. */
public final class Digest {
  private Digest() {}

  private static byte[] bytes(byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Arrays.stream(parts).forEach(digest::update);
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public static String of(byte[]... parts) {
    return HexFormat.of().formatHex(bytes(parts));
  }

  /** A random stream that depends on the seed and on what it is for, and on nothing else. */
  public static RandomGenerator random(long seed, String purpose) {
    int[] state = new int[8];
    ByteBuffer.wrap(bytes((seed + "/" + purpose).getBytes(StandardCharsets.UTF_8)))
        .asIntBuffer()
        .get(state);
    return new MersenneTwister(state);
  }

  /** With the same bits for every NaN. */
  public static byte[] bytes(double[] numbers) {
    ByteBuffer out = ByteBuffer.allocate(Double.BYTES * numbers.length);
    Arrays.stream(numbers).mapToLong(Double::doubleToLongBits).forEach(out::putLong);
    return out.array();
  }
}
