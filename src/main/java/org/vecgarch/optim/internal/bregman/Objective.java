package org.vecgarch.optim.internal.bregman;

import java.util.function.Function;
import java.util.function.Supplier;

/** A smooth function to minimise, with second-order information. */
@FunctionalInterface
public interface Objective {
  Point at(double[] x);

  /** The least precision that a Hessian's products may have. */
  enum Precision {
    SINGLE,
    DOUBLE
  }

  /** A point whose parts are worked out when asked for. */
  static Point point(
      double value,
      Supplier<double[]> gradient,
      Function<Precision, SymmetricMap> hessian,
      Supplier<SymmetricForm> approximateHessian) {
    return new Point() {
      @Override
      public double value() {
        return value;
      }

      @Override
      public double[] gradient() {
        return gradient.get();
      }

      @Override
      public SymmetricMap hessian(Precision precision) {
        return hessian.apply(precision);
      }

      @Override
      public SymmetricForm approximateHessian() {
        return approximateHessian.get();
      }
    };
  }

  /** The objective around one point. Only a point with a finite value is asked for more. */
  interface Point {
    double value();

    double[] gradient();

    /** The exact Hessian, which need not be positive definite. */
    SymmetricMap hessian(Precision precision);

    /** A positive semidefinite stand-in for the Hessian that is cheap to write out. */
    SymmetricForm approximateHessian();
  }
}
