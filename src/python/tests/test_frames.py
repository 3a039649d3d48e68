import datetime
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
import vecgarch
from dateutil import tz


def long_form(prices):
    return prices.stack().rename_axis(["date", "ticker"]).rename("close")


def in_polars(prices):
    return pl.DataFrame({"date": list(prices.index.date), **prices.to_dict("list")})


FORMS = {
    "a column of dates": lambda prices: prices.reset_index(),
    "newest first": lambda prices: prices[::-1],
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


def test_a_young_assets_gaps_are_kept_or_dropped_with_a_warning(prices):
    young = prices.copy()
    young.iloc[:100, 2] = np.nan
    with pytest.warns(vecgarch.VecgarchWarning, match="Dropped 100") as caught:
        assert vecgarch.fit(young, "dcc", gaps="drop").observations == 499
    assert caught[0].filename == __file__
    assert "--" not in str(caught[0].message)
    kept = vecgarch.fit(young, "dcc")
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


def restamped(prices):
    days = prices.index
    count = len(days)
    return {
        "counted": pd.RangeIndex(count),
        "cut from a longer frame": pd.RangeIndex(500, 500 + count),
        "whole numbers": pd.Index(days.strftime("%Y%m%d").astype(int)),
        "text": days.strftime("%d/%m/%Y"),
        "closing times": days + pd.Timedelta(hours=16),
        "Tokyo's midnights in UTC": days.tz_localize("Asia/Tokyo").tz_convert("UTC"),
        "days": days.to_period("D"),
        "weeks": pd.period_range("2001-01-05", periods=count, freq="W-FRI"),
        "fiscal quarters": pd.period_range("1860Q1", periods=count, freq="Q-MAR"),
        "Arrow's zone": days.tz_localize("Asia/Tokyo").astype("timestamp[us, Asia/Tokyo][pyarrow]"),
        "tzutc": days.tz_localize(tz.tzutc()),
        "tzlocal": days.tz_localize(tz.tzlocal()),
        "an offset": days.tz_localize(datetime.timezone(datetime.timedelta(hours=9))),
        "EST": days.tz_localize("EST"),
    }


@pytest.mark.filterwarnings("ignore:The UTC times")
@pytest.mark.parametrize("form", restamped(vecgarch.sample()[:600]))
def test_results_carry_the_callers_own_rows(form, prices, dcc):
    own = prices.set_axis(restamped(prices)[form])
    fit = vecgarch.fit(own, "dcc")
    assert fit.volatilities.index.equals(own.index[1:])
    scaled = np.log(own).diff().iloc[1:] / fit.volatilities
    np.testing.assert_allclose(scaled, dcc.returns / dcc.volatilities)
    assert fit.filter().scores.index.equals(own.index[1:])
    if form.startswith(("whole", "closing", "Tokyo", "Arrow", "an offset")):
        assert fit.forecast().origin == str(prices.index[-1].date())


def test_rows_without_dates_keep_their_labels_around_a_dropped_one(dcc):
    returns = dcc.returns.reset_index(drop=True)
    returns.loc[[0, 70]] = np.nan
    assert vecgarch.describe(returns).returns.index.equals(returns.dropna().index)


def test_evenly_spaced_codes_are_names(prices):
    pair = prices.iloc[:, :2].set_axis(pd.RangeIndex(10107, 14594, 4486), axis=1)
    fit = vecgarch.fit(pair, "dcc")
    assert list(fit.volatilities) == [10107, 14593]
    turned = pd.Series([0.2, 0.8], pd.RangeIndex(14593, 10106, -4486))
    right = fit.forecast(weights=[0.8, 0.2]).value_at_risk
    assert fit.forecast(pair.iloc[:, ::-1], weights=turned).value_at_risk == right
    assert fit.forecast(weights=turned.to_frame("w")).value_at_risk == right


def test_weights_may_be_a_frame_or_named_as_the_columns_were(prices):
    fit = vecgarch.fit(prices.add_suffix(".Adjusted"), "dcc")
    weights = pd.Series([0.2, 0.3, 0.5], ["SIM3", "SIM2", "SIM1"], name="weights")
    right = fit.forecast(weights=weights).value_at_risk
    forms = [weights.to_frame(), weights.to_frame().T, weights.reset_index()]
    for form in [*forms, weights.add_suffix(".Adjusted")]:
        assert fit.forecast(weights=form).value_at_risk == right


def test_several_scenarios_are_not_merged(dcc):
    with pytest.raises(vecgarch.InputError, match="a call for each"):
        dcc.forecast(stress=[{"SIM1": -0.1}, {"SIM2": -0.05}])


def test_a_result_belongs_to_its_files_as_they_were(prices, dcc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    prices.to_csv("prices.csv")
    Path("book.csv").write_text("SIM1,1000000\n")
    fit = vecgarch.fit("prices.csv", "dcc")
    forecast = fit.forecast(positions="book.csv")
    prices[:300].to_csv("prices.csv")
    Path("book.csv").write_text("SIM2,6000000\n")
    monkeypatch.chdir(tmp_path.parent)
    assert forecast.book["value_at_risk"].iloc[-1] == forecast.value_at_risk
    assert fit.forecast().value_at_risk == dcc.forecast().value_at_risk
    assert fit.filter().observations == 599
    assert fit.filter(tmp_path / "prices.csv").observations == 299


def test_a_folder_that_has_changed_is_refused(prices, tmp_path):
    for name, column in prices.items():
        column.to_csv(tmp_path / f"{name}.csv")
    fit = vecgarch.fit(tmp_path, "ewma")
    prices["SIM1"][:300].to_csv(tmp_path / "SIM1.csv")
    with pytest.raises(vecgarch.InputError, match="has changed since"):
        fit.forecast()


def test_matrices_hold_all_of_many_assets():
    fit = vecgarch.fit(np.random.default_rng(1).normal(0, 0.01, (200, 60)), "ewma")
    assert fit.covariance_matrices.loc[199].shape == (60, 60)
    assert fit.correlations.shape == (200, 60 * 59 // 2)


def test_a_simulation_goes_on_from_today(prices):
    fit = vecgarch.fit(prices, "dcc", mean="ar")
    tomorrow = fit.forecast().volatilities.iloc[0]
    drawn = fit.simulate(5)
    np.testing.assert_allclose(drawn.volatilities.iloc[0], tomorrow)
    assert drawn.prices.index[0] == prices.index[-1]
    assert not np.allclose(fit.simulate(5, start="long-run").volatilities.iloc[0], tomorrow)
