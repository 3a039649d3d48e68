package org.vecgarch.study.internal.table;

/** A row that belongs to one fit. */
public interface Keyed {
  Key key();
}
