package org.vecgarch.optim.internal;

import breeze.linalg.NumericOps;
import breeze.math.MutableInnerProductModule;
import breeze.math.MutableInnerProductModule$;
import breeze.math.Ring$;
import breeze.optimize.DiffFunction;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Function;
import org.vecgarch.linalg.internal.Vectors;
import scala.$less$colon$less;
import scala.$less$colon$less$;
import scala.Tuple2;

/** What Java needs in order to call Breeze's optimisers. */
final class BreezeBridge {

  /**
   * A vector for Breeze. Its own DenseVector calls a native BLAS where there is one, which would
   * make results depend on the machine and a fit use several threads.
   */
  static final class Coordinates implements NumericOps<Coordinates> {
    final double[] values;

    Coordinates(double[] values) {
      this.values = values;
    }

    @Override
    public Coordinates repr() {
      return this;
    }
  }

  static final MutableInnerProductModule<Coordinates, Object> SPACE =
      MutableInnerProductModule$.MODULE$.<Coordinates, Object>make(
          Ring$.MODULE$.ringD(),
          subtypeEvidence(),
          a -> new Coordinates(new double[a.values.length]),
          (a, scale) -> new Coordinates(Vectors.scaled((Double) scale, a.values)),
          (a, b) -> new Coordinates(Vectors.plus(a.values, 1, b.values)),
          (a, b) -> new Coordinates(Vectors.plus(a.values, -1, b.values)),
          (a, b) -> Vectors.dot(a.values, b.values),
          a -> new Coordinates(a.values.clone()),
          (a, scale) ->
              System.arraycopy(
                  Vectors.scaled((Double) scale, a.values), 0, a.values, 0, a.values.length),
          (a, b) -> Vectors.add(1, b.values, a.values),
          (a, b) -> Vectors.add(-1, b.values, a.values),
          (a, b) -> System.arraycopy(b.values, 0, a.values, 0, a.values.length),
          (a, scale, b) -> Vectors.add((Double) scale, b.values, a.values));

  private static final MethodHandle FUNCTION_FACTORY = functionFactory();

  private BreezeBridge() {}

  @SuppressWarnings("unchecked") // Java cannot express the variance that makes this cast safe.
  private static $less$colon$less<Coordinates, NumericOps<Coordinates>> subtypeEvidence() {
    return ($less$colon$less<Coordinates, NumericOps<Coordinates>>)
        (Object) $less$colon$less$.MODULE$.refl();
  }

  /**
   * The compiler cannot implement DiffFunction: two of its inherited methods clash in return type.
   */
  private static MethodHandle functionFactory() {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodType calculate = MethodType.methodType(Tuple2.class, Object.class);
      MethodHandle apply =
          lookup.findVirtual(Function.class, "apply", MethodType.genericMethodType(1));
      return LambdaMetafactory.metafactory(
              lookup,
              "calculate",
              MethodType.methodType(DiffFunction.class, Function.class),
              calculate,
              apply,
              calculate)
          .getTarget();
    } catch (ReflectiveOperationException | java.lang.invoke.LambdaConversionException e) {
      throw new LinkageError("this version of Breeze is not supported", e);
    }
  }

  @SuppressWarnings("unchecked") // The factory is erased; its argument fixes the type.
  static DiffFunction<Coordinates> function(
      Function<Coordinates, Tuple2<Object, Coordinates>> calculate) {
    try {
      return (DiffFunction<Coordinates>) FUNCTION_FACTORY.invoke(calculate);
    } catch (Throwable e) {
      throw new LinkageError("this version of Breeze is not supported", e);
    }
  }
}
