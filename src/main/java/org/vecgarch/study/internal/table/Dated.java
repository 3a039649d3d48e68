package org.vecgarch.study.internal.table;

/** A row of one fit on one day. */
public interface Dated extends Keyed {
  Day day();
}
