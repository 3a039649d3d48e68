import numpy as np
import pandas as pd
import pytest
import vecgarch


@pytest.fixture(scope="module")
def bars(prices):
    """As yfinance gives them."""
    opens = prices.shift().fillna(prices)
    wicks = np.exp(np.random.default_rng(1).exponential(0.005, prices.shape))
    high, low = np.maximum(opens, prices) * wicks, np.minimum(opens, prices) / wicks
    return pd.concat({"Open": opens, "High": high, "Low": low, "Close": prices}, axis=1)


def garman_klass(bars):
    session = np.log(bars.Close / bars.Open)
    return np.log(bars.High / bars.Low) ** 2 / 2 - (2 * np.log(2) - 1) * session**2


def test_ranges_and_a_frame_of_them_give_one_fit(bars, prices):
    ranged = vecgarch.fit(bars, "multiscale", measure="range")
    given = vecgarch.fit(prices, "multiscale", measure=garman_klass(bars))
    assert given.log_likelihood == pytest.approx(ranged.log_likelihood, abs=1e-4)
    tomorrow = ranged.forecast(bars.iloc[:400]).covariance
    np.testing.assert_allclose(tomorrow, ranged.covariance_matrices.loc[prices.index[400]])
    np.testing.assert_allclose(given.forecast(prices.iloc[:400]).covariance, tomorrow, rtol=1e-4)
    assert given.simulate(20).measures.shape == (20, 3)


def test_connectedness_of_data_and_of_a_model(bars, dcc, prices, prices_file, command):
    shares = vecgarch.connectedness(prices, window=200, step=50)
    assert shares.details == command("connectedness", prices_file, "--window=200", "--step=50")
    assert shares.table.loc["to others", "from others"] == shares.total
    assert shares.totals.index[-1] == prices.index[-1]
    logs = vecgarch.connectedness(np.log(garman_klass(bars)).iloc[1:])
    assert logs.total == pytest.approx(vecgarch.connectedness(bars, of="log-variances").total)
    daily = dcc.connectedness()
    assert daily.sample == "in"
    assert daily.net.index.equals(dcc.volatilities.index)
    assert daily.total == pytest.approx(daily.totals.total.mean())
