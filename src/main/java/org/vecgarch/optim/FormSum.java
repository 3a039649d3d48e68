package org.vecgarch.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vecgarch.linalg.Kernels;
import org.vecgarch.linalg.PanelMatrix;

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

  /** Writes the sum into a matrix, with the diagonal raised by a share of itself. */
  public void assemble(PanelMatrix matrix, double ridge) {
    double[] column = new double[matrix.order()];
    for (int j = 0; j < column.length; j++) {
      Arrays.fill(column, 0);
      addColumn(1, j, column);
      column[j] *= 1 + ridge;
      matrix.setColumn(j, column, 0);
    }
  }

  /**
   * Factors a sum that is positive definite but for rounding, which a growing ridge makes up for.
   */
  Consumer<double[]> factor(PanelMatrix workspace) {
    for (double ridge = 1e-14; ridge < 10; ridge *= 100) {
      assemble(workspace, ridge);
      Optional<Consumer<double[]>> solver = Kernels.best().cholesky(workspace);
      if (solver.isPresent()) {
        return solver.get();
      }
    }
    throw new ArithmeticException("the local model's Hessian is not positive definite");
  }
}
