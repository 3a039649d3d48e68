package org.vecgarch.data;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.data.internal.Names;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;

/**
 * Variables that enter the mean or the variance, one row for each row of a panel. Any further rows
 * are their values in the periods after it.
 */
public final class Regressors implements Serializable {
  /** No regressors. */
  public static final Regressors NONE = new Regressors(List.of(), new DMatrixRMaj(0, 0), 0);

  private static final long serialVersionUID = 3L;

  private final String[] names;
  private final DMatrixRMaj values;

  private final int lag;

  /** Without rows if there is none. */
  private final DMatrixRMaj measure;

  private Regressors(List<String> names, DMatrixRMaj values, int lag) {
    this(names, values, lag, new DMatrixRMaj(0, 0));
  }

  private Regressors(List<String> names, DMatrixRMaj values, int lag, DMatrixRMaj measure) {
    this.measure = measure;
    this.lag = lag;
    this.names = names.toArray(String[]::new);
    this.values = values;
  }

  /** From a matrix with a column for each name. */
  public static Regressors of(List<String> names, DMatrixRMaj values) {
    if (names.size() != values.numCols || !Vectors.isFinite(values.data)) {
      throw new InputException("the regressors need one name a column, and finite numbers");
    }
    return new Regressors(names, values.copy(), 0);
  }

  /** In the columns' order. */
  public List<String> names() {
    return List.of(names);
  }

  /** Whether there are none. */
  public boolean isEmpty() {
    return names.length == 0;
  }

  /** How many rows are known. */
  public int rows() {
    return isEmpty() ? Integer.MAX_VALUE : values.numRows;
  }

  /** One value. */
  public double get(int row, int column) {
    return values.get(row, column);
  }

  /** How many periods before its row each value was known. */
  public int lag() {
    return lag;
  }

  public Regressors laggedBy(int periods) {
    return new Regressors(names(), values, periods);
  }

  Regressors from(int row) {
    return isEmpty()
        ? this
        : new Regressors(names(), Matrices.rows(values, row, values.numRows), lag);
  }

  /** The first rows alone. */
  public Regressors first(int rows) {
    return isEmpty() ? this : new Regressors(names(), Matrices.rows(values, 0, rows), lag);
  }

  public Regressors after(Regressors earlier) {
    List<String> both = names().stream().filter(earlier.names()::contains).toList();
    return both.isEmpty()
        ? NONE
        : new Regressors(
            both,
            CommonOps_DDRM.concatRowsMulti(earlier.select(both).values, select(both).values),
            lag);
  }

  /** Some of the rows, in the order given. */
  public Regressors at(int[] rows) {
    return new Regressors(
        names(),
        isEmpty() ? values : Matrices.rows(values, rows),
        lag,
        measure().map(own -> Matrices.rows(own, rows)).orElse(measure));
  }

  /** As a model's dynamics get them: with the measure that it uses, a column for each asset. */
  public Regressors withMeasure(DMatrixRMaj variances) {
    return new Regressors(names(), values, lag, variances);
  }

  public Optional<DMatrixRMaj> measure() {
    return Optional.of(measure).filter(own -> own.numRows > 0);
  }

  /** Some neighbouring columns, with the same measure. */
  public Regressors columns(int from, int to) {
    Regressors some =
        select(names().subList(Math.min(from, names.length), Math.min(to, names.length)));
    return measure().map(some::withMeasure).orElse(some);
  }

  /** With one asset's column of the measure. */
  public Regressors ofAsset(int asset) {
    return measure()
        .map(own -> withMeasure(new DMatrixRMaj(Matrices.column(own, asset))))
        .orElse(this);
  }

  /** Those that a model needs, in its order. */
  public Regressors select(List<String> wanted) {
    if (wanted.isEmpty()) {
      return NONE;
    }
    if (!names().containsAll(wanted)) {
      throw new InputException(
          "the model needs the regressors %s, and has been given %s; name a file of them with %s"
              .formatted(
                  Names.list(wanted),
                  isEmpty() ? "none" : Names.list(names()),
                  "--regressors FILE (in a study, regressors), and give the fit's --regressor-lag"
                      + " and --regressor-aggregation"));
    }
    double[][] columns =
        wanted.stream()
            .map(name -> Matrices.column(values, names().indexOf(name)))
            .toArray(double[][]::new);
    return new Regressors(wanted, Matrices.transpose(new DMatrixRMaj(columns)), lag);
  }

  /** A SHA-256 of the names and values. */
  public String hash() {
    ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * values.data.length);
    numbers.asDoubleBuffer().put(values.data);
    return Digest.of(String.join("\n", names).getBytes(StandardCharsets.UTF_8), numbers.array());
  }
}
