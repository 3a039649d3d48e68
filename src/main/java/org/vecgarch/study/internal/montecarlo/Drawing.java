package org.vecgarch.study.internal.montecarlo;

import java.util.Optional;
import org.vecgarch.data.Regressors;
import org.vecgarch.data.internal.Digest;
import org.vecgarch.model.Model;
import org.vecgarch.model.internal.Simulator;
import org.vecgarch.model.plugin.UnivariateLaw;
import org.vecgarch.study.internal.config.Settings;
import org.vecgarch.study.internal.table.Key;

/** A truth that is ready to be drawn from. */
interface Drawing {
  /** It has the true values of the parameters. */
  Model model();

  /** The law of every standardised portfolio, if they all have the same. */
  Optional<UnivariateLaw> margin();

  /** The sample and its fresh days. Its covariances are NaN if they are not known. */
  Simulator.Sample draw(Key key, Settings settings, Regressors regressors);

  /** No stream of random numbers depends on the truth, or on its place in the grid. */
  static long seed(Key key, Settings settings) {
    String cell =
        settings.monteCarlo().commonShocks()
            ? ""
            : key.dimension() + "/" + key.observations() + "/";
    return Digest.random(settings.fit().seed(), "replication/" + cell + key.replication())
        .nextLong();
  }
}
