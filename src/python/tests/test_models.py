import pickle
import re
import subprocess
import sys

import matplotlib
import numpy as np
import pandas as pd
import pytest
import vecgarch
from vecgarch._engine import ENGINE

matplotlib.use("agg")


def every_model():
    with pytest.raises(vecgarch.InputError) as refusal:
        vecgarch.fit(vecgarch.sample(), "?")
    return re.split(r",? and |, ", str(refusal.value).split("choices are ")[1].split(";")[0])


def assert_as_the_command(model, options, prices, prices_file, command, folder):
    fit = vecgarch.fit(prices, model, **options)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    saved = folder / "model.json"
    printed = command(
        "fit", prices_file, "--model", model, *flags, "--standard-errors", "--save", saved
    )
    assert fit.details == printed
    assert fit.log_likelihood == printed["log_likelihood"]
    assert fit.params.to_dict() == {row["label"]: row["estimate"] for row in printed["estimates"]}
    forecast = fit.forecast(horizon=3).details
    assert forecast | {"notes": []} == command("forecast", saved, prices_file, "--horizon", 3) | {
        "notes": []
    }


@pytest.mark.parametrize(
    ("model", "options"),
    [("dcc", {"margins": "gjr", "distribution": "t", "mean": "ar"}), ("vec", {"first": 2})],
)
def test_the_numbers_are_the_commands(model, options, prices, prices_file, command, tmp_path):
    assert_as_the_command(model, options, prices, prices_file, command, tmp_path)


@pytest.mark.slow
def test_every_model_gives_the_commands_numbers(prices, prices_file, command, tmp_path):
    models = every_model()
    assert len(models) >= 19
    for model in models:
        options = {"first": 1} if model == "garch" else {}
        assert_as_the_command(model, options, prices, prices_file, command, tmp_path)


def test_paths_are_dated_and_agree_with_each_other(dcc, prices):
    assert dcc.volatilities.index.equals(prices.index[1:])
    assert list(dcc.correlations) == ["SIM1:SIM2", "SIM1:SIM3", "SIM2:SIM3"]
    np.testing.assert_allclose(dcc.returns, np.log(prices).diff().iloc[1:], atol=1e-14)
    day = prices.index[300]
    matrix = dcc.covariance_matrices.loc[day]
    np.testing.assert_allclose(np.sqrt(np.diag(matrix)), dcc.volatilities.loc[day])
    assert matrix.loc["SIM1", "SIM3"] == dcc.covariances.loc[day, "SIM1:SIM3"]


def test_the_likelihood_follows_from_the_paths(dcc):
    matrices = dcc.covariance_matrices.to_numpy().reshape(-1, 3, 3)
    shocks = dcc.shocks.to_numpy()
    distances = np.einsum("ti,tij,tj", shocks, np.linalg.inv(matrices), shocks)
    volumes = np.linalg.slogdet(2 * np.pi * matrices)[1].sum()
    assert dcc.log_likelihood == pytest.approx(-(volumes + distances) / 2, abs=1e-7)


def test_the_models_value_at_risk_is_the_gaussian_quantile(dcc):
    forecast = dcc.forecast(weights={"SIM1": 0.6, "SIM3": 0.4}, risk="model")
    weights = np.array([0.6, 0, 0.4])
    deviation = np.sqrt(weights @ forecast.covariance @ weights)
    assert forecast.value_at_risk == pytest.approx(2.3263478740 * deviation)
    book = dcc.forecast(positions=pd.Series({"SIM1": 600, "SIM3": 400}), risk="model")
    assert book.value_at_risk == pytest.approx(1000 * forecast.value_at_risk, rel=0.05)


def test_a_filter_labels_the_days_after_the_fit(dcc):
    scores = dcc.filter(vecgarch.sample()).scores
    assert scores["sample"].tolist() == ["in"] * 599 + ["out"] * 659
    assert scores["log_likelihood"].iloc[:599].sum() == pytest.approx(dcc.log_likelihood)


def test_a_simulation_follows_its_seed(dcc):
    first, again, other = (dcc.simulate(50, seed=seed) for seed in (1, 1, 2))
    assert (first.returns.shape, first.frequency) == ((50, 3), "daily")
    assert first.prices.equals(again.prices)
    assert not first.prices.equals(other.prices)


def test_a_saved_model_forecasts_the_same(dcc, prices, tmp_path):
    dcc.save(tmp_path / "model.json")
    model = vecgarch.load(tmp_path / "model.json")
    assert model.forecast(prices).covariance.equals(dcc.forecast().covariance)
    pd.testing.assert_frame_equal(model.forecast().covariance, dcc.forecast().covariance)


def test_a_pickle_works_out_its_parts_in_another_engine(prices, dcc):
    stored = pickle.dumps(vecgarch.fit(prices, "dcc"))
    ENGINE.stop()
    fit = pickle.loads(stored)
    assert fit.estimates.equals(dcc.estimates)
    assert fit.tests.equals(dcc.tests)


def test_a_result_outlives_a_change_to_its_frame_or_its_file(prices, dcc, tmp_path):
    frame = prices.copy()
    frame.to_csv(tmp_path / "prices.csv")
    of_frame, of_file = (vecgarch.fit(data, "dcc") for data in (frame, tmp_path / "prices.csv"))
    frame.iloc[5, 0] *= 1.01
    frame.to_csv(tmp_path / "prices.csv")
    ENGINE.stop()
    assert of_frame.volatilities.equals(dcc.volatilities)
    assert of_file.volatilities.equals(dcc.volatilities)


def test_summaries_plots_and_reports(dcc, prices, tmp_path):
    assert "in sample" in dcc.summary()
    assert [panel.get_title() for panel in dcc.plot().axes] == [
        "volatilities, in sample",
        "correlations, in sample",
    ]
    assert "echarts" in dcc.report(tmp_path / "report.html").read_text(encoding="utf-8")
    dcc.write(tmp_path / "fit")
    assert (tmp_path / "fit" / "correlations.csv").exists()
    for result in (vecgarch.describe(prices), dcc.forecast(horizon=2), dcc.simulate(30)):
        assert result.summary()
        assert len(result.plot().axes[0].lines) == 3


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"margin": "gjr"}, "did you mean 'margins'"),
        ({"model": "ewma", "margins": "gjr"}, "margins"),
        ({"starts": "auto", "threads": -1}, "`threads`"),
        ({"assets": ["SIM9"]}, "SIM9"),
        ({"from_": "soon"}, "`from_` must be a date"),
        ({"seed": object()}, "cannot be the value"),
    ],
)
def test_a_refusal_names_the_argument(prices, options, words):
    with pytest.raises(vecgarch.InputError, match=words) as refusal:
        vecgarch.fit(prices, **options)
    assert "--" not in str(refusal.value)


def test_a_result_shows_its_main_figures(dcc):
    forecast = dcc.forecast()
    for shown in (repr(forecast), forecast._repr_html_()):
        assert f"{forecast.value_at_risk:.8g}" in shown
    assert f"log_likelihood={dcc.log_likelihood:.8g}" in repr(dcc)


def test_the_version_is_the_engines():
    printed = subprocess.check_output([sys.executable, "-m", "vecgarch", "--version"], text=True)
    assert printed.split() == ["vecgarch", vecgarch.__version__]


def test_fits_are_compared_and_connectedness_has_bands(prices, dcc):
    ccc = vecgarch.fit(prices, "ccc")
    both = vecgarch.compare(ccc, dcc, draws=19, names=["still", "moving"])
    (test,) = both.tests.itertuples()
    assert test.statistic == pytest.approx(2 * (dcc.log_likelihood - ccc.log_likelihood))
    assert (test.model, test.against, test.method) == ("moving", "still", "bootstrap")
    assert "& still & moving" in both.latex
    total = dcc.connectedness(draws=19, step=100).bands.iloc[0]
    assert total.lower < total.estimate < total.upper
