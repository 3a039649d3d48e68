package org.vecgarch.model.contract;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.FitOptions;
import org.vecgarch.model.Option;
import org.vecgarch.model.Parameter;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Recursion;
import org.vecgarch.model.SavedParameters;
import org.vecgarch.model.Specification;
import org.vecgarch.model.Unknown;
import org.vecgarch.model.internal.registry.Registry;
import org.vecgarch.model.plugin.DistributionFamily;
import org.vecgarch.model.plugin.SimpleModel;

/** Plug-ins with the mistakes that authors make. */
public final class Faulty {
  private Faulty() {}

  static Registry.Loaded load(Class<? extends Plugin> plugin) {
    return Registry.load(
        new ClassLoader(plugin.getClassLoader()) {
          @Override
          protected Enumeration<URL> findResources(String name) throws IOException {
            Path services =
                Files.writeString(Files.createTempFile("vecgarch", ".services"), plugin.getName());
            services.toFile().deleteOnExit();
            return Collections.enumeration(List.of(services.toUri().toURL()));
          }
        });
  }

  /** An EWMA, but for the fault that its name tells. */
  public static class Ewma extends SimpleModel {
    private final String id;
    private int fits;

    Ewma(String id) {
      this.id = id;
    }

    @Override
    public String id() {
      return id;
    }

    @Override
    protected List<Parameter> fit(DMatrixRMaj shocks, FitOptions options) {
      return List.of(Parameter.of("decay", id.equals("keeps-state") ? 0.9 + 0.01 * fits++ : 0.9));
    }

    @Override
    protected boolean isLinear() {
      return id.equals("overclaims");
    }

    @Override
    protected Recursion start(SavedParameters saved) {
      double decay = saved.scalar("decay");
      return Recursion.of(
          saved.secondMoment(),
          (state, shock) -> {
            double size =
                isLinear()
                    ? Math.pow(Vectors.norm(shock.data), 2) / CommonOps_DDRM.trace(state)
                    : 1;
            DMatrixRMaj next =
                Matrices.plus(
                    Matrices.scaled(decay, state),
                    size * (1 - decay),
                    Matrices.timesTransposed(shock, shock));
            if (id.equals("shares-state")) {
              state.setTo(next);
              return state;
            }
            return next;
          },
          state -> state);
    }
  }

  /** They all load, and all but the first break the contract. */
  public static final class Models implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(
          new Ewma("sound"),
          new Ewma("keeps-state"),
          new Ewma("shares-state"),
          new Ewma("overclaims"));
    }
  }

  /** With a built-in model's name. */
  public static final class SecondDcc extends Ewma {
    public SecondDcc() {
      super("dcc");
    }
  }

  /** With a variance of two. */
  public static class Laplace implements DistributionFamily {
    @Override
    public String id() {
      return "laplace";
    }

    @Override
    public List<Unknown> shape() {
      return List.of();
    }

    @Override
    public DoubleUnaryOperator logDensity(double[] shape, Specification specification) {
      return z -> -Math.abs(z) - Math.log(2);
    }
  }

  /** With another part's option. */
  public static final class SecondOrder extends Laplace {
    @Override
    public List<Option<?>> options() {
      return List.of(Option.whole("order", 1, 1, 2, "Taken"));
    }
  }

  /** With a flag of fit's own. */
  public static final class Seeded extends Laplace {
    private static final Option<Integer> SEED = Option.whole("seed", 1, 1, 2, "Taken");

    @Override
    public List<Option<?>> options() {
      return List.of(SEED);
    }
  }
}
