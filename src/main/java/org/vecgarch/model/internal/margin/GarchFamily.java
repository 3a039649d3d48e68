package org.vecgarch.model.internal.margin;

import java.util.List;
import java.util.stream.Stream;
import org.vecgarch.data.InputException;
import org.vecgarch.data.internal.Names;
import org.vecgarch.model.Option;
import org.vecgarch.model.Part;
import org.vecgarch.model.Plugin;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.plugin.Margin;
import org.vecgarch.model.plugin.MarginFamily;

/** The built-in margins. */
public enum GarchFamily implements MarginFamily {
  GARCH,
  GJR,
  EGARCH,
  APARCH;

  /** The lags of the shock and of the variance. */
  private record Order(int p, int q) {
    static Order read(String text) {
      if (!text.matches("[1-9]\\s*,\\s*[0-9]")) {
        throw new InputException(
            "'order' must be P,Q such as 2,1: from 1 to 9 lags of the shock, then from 0 to 9 of"
                + " the variance, not '"
                + text
                + "'");
      }
      return new Order(text.charAt(0) - '0', text.charAt(text.length() - 1) - '0');
    }
  }

  private static final Option<Order> ORDER =
      new Option<>(
          "order",
          "P,Q",
          "1,1",
          "The lags of the shock (ARCH), then of the variance (GARCH)",
          Order::read);

  /** For the service loader. */
  public static final class Provider implements Plugin {
    @Override
    public List<Part> parts() {
      return List.of(values());
    }
  }

  @Override
  public String id() {
    return Names.of(this);
  }

  @Override
  public List<Option<?>> options() {
    return this == EGARCH ? List.of() : List.of(ORDER, Specification.VARIANCE_REGRESSORS);
  }

  @Override
  public List<String> holds() {
    return this == GJR ? List.of(GARCH.id()) : this == APARCH ? List.of(GJR.id()) : List.of();
  }

  @Override
  public boolean holdsRegularly() {
    return this == GJR;
  }

  /** Its form without options. */
  public Margin form() {
    return switch (this) {
      case GARCH -> new Garch(1, 0, 0);
      case GJR -> new Gjr(1, 0, 0, 0);
      case EGARCH -> new Egarch(0, 0, 0, 0, Egarch.GAUSSIAN_ABS_MEAN);
      case APARCH -> general(Specification.STANDARD);
    };
  }

  private Margin general(Specification specification) {
    Order order = specification.get(ORDER);
    return new PowerGarch(
        new PowerForm(
            this, order.p, order.q, specification.get(Specification.VARIANCE_REGRESSORS)));
  }

  /**
   * The first-order GJR takes half of the variance to come from negative shocks, which needs a
   * symmetric law.
   */
  @Override
  public Margin form(Specification specification) {
    boolean skewed =
        this == GJR
            && Stream.of(Specification.DISTRIBUTION, Specification.MARGIN_DISTRIBUTION)
                .anyMatch(option -> Laws.named(specification, option).elliptical().isEmpty());
    return skewed || options().stream().anyMatch(specification::sets)
        ? general(specification)
        : form();
  }

  @Override
  public double cost(Specification specification) {
    Order order = specification.get(ORDER);
    double forms =
        order.p
            * Math.max(1.0, order.q)
            * (specification.sets(Specification.VARIANCE_REGRESSORS) ? 2 : 1);
    double first =
        switch (this) {
          case GARCH -> 1;
          case GJR -> 3;
          case EGARCH -> 9;
          case APARCH -> 30;
        };
    return forms == 1 ? first : 10 * forms * first;
  }
}
