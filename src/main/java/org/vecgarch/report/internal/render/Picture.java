package org.vecgarch.report.internal.render;

/** A figure that is already drawn, with its data. */
public record Picture(String title, String note, Drawing drawing, Table<?> data)
    implements Page.Block {
  @Override
  public boolean isEmpty() {
    return false;
  }
}
