package org.vecgarch.optim;

import java.util.ArrayList;
import java.util.List;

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
  public void addColumn(double scale, int j, double[] out) {
    for (Term term : terms) {
      term.form.addColumn(scale * term.weight, j, out);
    }
  }
}
