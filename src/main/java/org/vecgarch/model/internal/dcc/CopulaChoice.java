package org.vecgarch.model.internal.dcc;

import java.util.Optional;
import org.vecgarch.data.InputException;
import org.vecgarch.model.Option;
import org.vecgarch.model.Specification;
import org.vecgarch.model.internal.law.Elliptical;
import org.vecgarch.model.internal.law.Laws;
import org.vecgarch.model.plugin.UnivariateLaw;

/**
 * The copula of a correlation model, and the family of its assets' own laws.
 *
 * @param student whether the copula is a Student-t's
 */
record CopulaChoice(UnivariateLaw margins, boolean student) {
  /** As users name them. */
  enum Kind {
    NONE,
    GAUSSIAN,
    T
  }

  static final Option<Kind> OPTION =
      Option.choice(
          "copula",
          Kind.NONE,
          "Keeps each asset's own distribution, and joins them by this copula. Margins other than"
              + " normal or t always have one");

  /** Empty for a model with one multivariate Gaussian or Student-t law. */
  static Optional<CopulaChoice> of(Specification specification) {
    UnivariateLaw shocks = Laws.named(specification, Specification.DISTRIBUTION);
    boolean own = specification.sets(Specification.MARGIN_DISTRIBUTION);
    UnivariateLaw margins =
        own ? Laws.named(specification, Specification.MARGIN_DISTRIBUTION) : shocks;
    Kind kind = specification.get(OPTION);
    if (kind == Kind.NONE && shocks.elliptical().isPresent() && margins.elliptical().isPresent()) {
      return Optional.empty();
    }
    boolean heavy = shocks.family() == Elliptical.T;
    boolean student = kind == Kind.T || (kind == Kind.NONE && heavy);
    if (specification.sets(Specification.DISTRIBUTION)
        && !shocks.family().equals(margins.family())
        && !(heavy && student)) {
      throw new InputException(
          "'distribution' %s would have no effect beside 'margin-distribution' %s and a %s copula; leave one of them out"
              .formatted(
                  shocks.family().id(), margins.family().id(), student ? "Student-t" : "Gaussian"));
    }
    if (specification.get(Specification.JOINT)) {
      throw new InputException("a copula model is fitted in two steps; leave out 'joint'");
    }
    return Optional.of(new CopulaChoice(margins, student));
  }
}
