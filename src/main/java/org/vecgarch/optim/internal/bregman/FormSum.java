package org.vecgarch.optim.internal.bregman;

import java.util.ArrayList;
import java.util.List;
import org.vecgarch.linalg.internal.Strip;

/** A weighted sum of symmetric forms. */
public final class FormSum implements SymmetricForm {
  private record Term(double weight, SymmetricForm form) {}

  private final List<Term> terms = new ArrayList<>();

  public FormSum add(double weight, SymmetricForm form) {
    terms.add(new Term(weight, form));
    return this;
  }

  @Override
  public void addTimes(double scale, double[] direction, double[] out) {
    for (Term term : terms) {
      term.form.addTimes(scale * term.weight, direction, out);
    }
  }

  @Override
  public void addEntries(double scale, Strip strip) {
    for (Term term : terms) {
      term.form.addEntries(scale * term.weight, strip);
    }
  }
}
