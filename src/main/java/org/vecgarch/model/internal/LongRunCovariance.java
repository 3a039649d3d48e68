package org.vecgarch.model.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.vecgarch.model.Dynamics;

/** Tells a long-run covariance that the data pin down from an artefact of a bound. */
public final class LongRunCovariance {
  private static final double NEARLY_INTEGRATED = 1 - 1e-4;

  /** A long-run variance may be this many times the sample's, or as small. */
  private static final double FURTHEST = 20;

  private LongRunCovariance() {}

  public static Optional<DMatrixRMaj> of(Dynamics dynamics, DMatrixRMaj sample) {
    return dynamics
        .stationaryCovariance()
        .filter(
            level ->
                dynamics.persistence() < NEARLY_INTEGRATED
                    && IntStream.range(0, level.numRows)
                        .allMatch(
                            i ->
                                Math.abs(Math.log(level.get(i, i) / sample.get(i, i)))
                                    < Math.log(FURTHEST)));
  }
}
