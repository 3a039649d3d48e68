package org.vecgarch.cli.internal;

import org.vecgarch.data.Panel;

/**
 * The days that a saved model is run through.
 *
 * @param shown the last of them, whose path was asked for
 */
public record FilteredRows(Panel all, Panel shown) {
  public int first() {
    return all.days() - shown.days();
  }
}
