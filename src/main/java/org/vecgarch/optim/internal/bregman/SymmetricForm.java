package org.vecgarch.optim.internal.bregman;

import org.vecgarch.linalg.internal.Strip;

/** A symmetric linear map whose matrix entries have a closed form. */
public interface SymmetricForm extends SymmetricMap {
  /** Adds scale times its entries to a strip. Those above the diagonal may be anything. */
  void addEntries(double scale, Strip strip);
}
