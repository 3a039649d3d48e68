package org.vecgarch.study.internal.table;

import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * Which fit a row belongs to. Its components are columns of the row, less those that the study has
 * no use for, which are null here.
 *
 * @param observations a Monte Carlo sample's size
 * @param origin the last date of a backtest's training window
 * @param originTime its last time, in intraday data
 * @param originDay that day's number, which data without dates has too
 */
public record Key(
    Integer replication,
    Integer observations,
    LocalDate origin,
    LocalDateTime originTime,
    Integer originDay,
    int dimension,
    String model) {

  public static Key of(int dimension, String model) {
    return new Key(null, null, null, null, null, dimension, model);
  }

  public Key withModel(String other) {
    return new Key(replication, observations, origin, originTime, originDay, dimension, other);
  }
}
