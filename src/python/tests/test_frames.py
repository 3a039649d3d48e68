import numpy as np
import pandas as pd
import polars as pl
import pytest
import vecgarch


def long_form(prices):
    return prices.stack().rename_axis(["date", "ticker"]).rename("close")


def in_polars(prices):
    return pl.DataFrame({"date": list(prices.index.date), **prices.to_dict("list")})


FORMS = {
    "a column of dates": lambda prices: prices.reset_index(),
    "newest first": lambda prices: prices[::-1],
    "periods": lambda prices: prices.to_period("D"),
    "midnight in Tokyo": lambda prices: prices.tz_localize("Asia/Tokyo"),
    "nullable numbers": lambda prices: prices.astype("Float64"),
    "long": lambda prices: long_form(prices).reset_index(),
    "long, as a Series": long_form,
    "two levels": lambda prices: pd.concat({"Close": prices, "Volume": prices * 0 + 7}, axis=1),
    "Polars": in_polars,
    "lazy Polars": lambda prices: in_polars(prices).lazy(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_returns(form, prices, dcc):
    returns = vecgarch.describe(FORMS[form](prices)).returns
    assert list(returns) == ["SIM1", "SIM2", "SIM3"]
    assert list(returns.index.date) == list(prices.index[1:].date)
    np.testing.assert_array_equal(returns, dcc.returns)


def test_signs_tell_returns_from_prices(prices, dcc):
    fit = vecgarch.fit(dcc.returns.to_numpy(), "dcc")
    assert (fit.kind, dcc.kind) == ("returns", "prices")
    assert fit.assets == ["V1", "V2", "V3"]
    assert fit.log_likelihood == dcc.log_likelihood
    assert vecgarch.describe(np.log(prices).diff()).observations == 599
    levels = vecgarch.describe(prices - 100, kind="levels")
    np.testing.assert_allclose(levels.returns, prices.diff().iloc[1:], atol=1e-10)


def test_names_stay_text(prices):
    names = [7203, "a,b=c", "--json ü"]
    fit = vecgarch.fit(prices.set_axis(names, axis=1), "ewma")
    assert fit.assets == [str(name) for name in names]
    assert fit.forecast(weights={"a,b=c": 1}).weights.tolist() == [0, 1, 0]


@pytest.mark.parametrize("step", ["h", "B"])
def test_times_keep_their_zone_through_a_change_of_clocks(prices, step):
    times = pd.date_range("2021-10-20", periods=600, freq=step, tz="Europe/Berlin")
    assert vecgarch.describe(prices.set_axis(times)).returns.index.equals(times[1:])


def test_gaps_are_dropped_with_a_warning_or_kept(prices):
    young = prices.copy()
    young.iloc[:100, 2] = np.nan
    with pytest.warns(vecgarch.VecgarchWarning, match="gaps") as caught:
        assert vecgarch.fit(young, "dcc").observations == 499
    assert caught[0].filename == __file__
    assert "--" not in str(caught[0].message)
    kept = vecgarch.fit(young, "dcc", gaps="keep")
    assert kept.returns["SIM3"].isna().sum() == 100
    assert kept.forecast().assets == kept.assets


def test_regressors_are_a_frame(prices):
    crisis = pd.Series(1.0 * (np.arange(600) > 300), prices.index, name="crisis")
    fit = vecgarch.fit(prices, "ccc", mean="constant", regressors=crisis)
    assert sum("crisis" in label for label in fit.params.index) == 3
    assert fit.filter(prices[:400]).means.equals(fit.means[:399])


@pytest.mark.parametrize("data", [None, 3, pd.DataFrame(), np.ones((9, 9, 9)), "absent.csv"])
def test_what_is_no_data_is_refused(data):
    with pytest.raises(vecgarch.InputError):
        vecgarch.fit(data, "dcc")
