package org.vecgarch.model.internal;

/** Why a saved parameter was refused: it should have this shape. */
public final class WrongShape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final String name;
  public final int rows;
  public final int columns;

  public WrongShape(String name, int rows, int columns) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
  }
}
