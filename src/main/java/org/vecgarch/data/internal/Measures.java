package org.vecgarch.data.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.data.InputException;

/**
 * A panel's measures of each asset's variance on each day, by name. Each has the shape of the
 * returns and their units squared, with NaN where there is none.
 */
public record Measures(SortedMap<String, DMatrixRMaj> byName) implements Serializable {
  public static final Measures EMPTY = new Measures(Collections.emptySortedMap());

  // Any other name is that of a file.
  public static final String NONE = "none";
  public static final String RANGE = "range";
  public static final String REALISED = "realised";

  /** A measure's name, from a user's spelling of it. */
  public static String name(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", NONE -> NONE;
      case RANGE -> RANGE;
      case REALISED, "realized" -> REALISED;
      default -> text;
    };
  }

  public static boolean isFile(String text) {
    return !name(text).matches(String.join("|", NONE, RANGE, REALISED));
  }

  /** A variance that is not positive measures nothing. */
  public Measures with(String name, DMatrixRMaj variances) {
    DMatrixRMaj own = variances.copy();
    Arrays.setAll(
        own.data, e -> own.data[e] > 0 && Double.isFinite(own.data[e]) ? own.data[e] : Double.NaN);
    SortedMap<String, DMatrixRMaj> all = new TreeMap<>(byName);
    all.put(name(name), own);
    return new Measures(all);
  }

  public Measures map(UnaryOperator<DMatrixRMaj> change) {
    SortedMap<String, DMatrixRMaj> all = new TreeMap<>(byName);
    all.replaceAll((name, variances) -> change.apply(variances));
    return new Measures(all);
  }

  public DMatrixRMaj get(String name) {
    if (!byName.containsKey(name(name))) {
      throw new InputException(
          "the model uses the measure '" + name + "', and the data were read without it");
    }
    return byName.get(name(name));
  }

  /** A SHA-256 of each one's values. */
  public Map<String, String> hashes() {
    Map<String, String> hashes = new TreeMap<>();
    byName.forEach((name, variances) -> hashes.put(name, Digest.of(Digest.bytes(variances.data))));
    return hashes;
  }
}
