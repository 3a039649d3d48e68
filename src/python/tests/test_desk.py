import pickle

import numpy as np
import pandas as pd
import pytest
import vecgarch
from skfolio.model_selection import WalkForward, cross_val_predict, online_predict
from skfolio.moments import BaseCovariance, EWMu
from skfolio.optimization import MeanRisk, RiskBudgeting
from skfolio.prior import EmpiricalPrior
from sklearn.covariance import LedoitWolf
from vecgarch.sklearn import GarchCovariance

BOOK = {"SIM1": 1e6, "SIM2": -4e5, "SIM4": 5e5}


class Given(BaseCovariance):
    def __init__(self, matrix):
        super().__init__(nearest=False)
        self.matrix = matrix

    def fit(self, X, y=None):
        self.covariance_ = self.matrix
        return self


def test_the_rules_weights_are_skfolios(tmp_path):
    prices = vecgarch.sample().iloc[:400, :6]
    rules = [
        {"name": "capped", "rule": "minimum-variance", "bounds": [0, 0.3]},
        {"name": "free", "rule": "minimum-variance"},
        {"name": "parity", "rule": "risk-parity"},
        {"name": "capped-parity", "rule": "risk-parity", "bounds": [0.12, 0.2]},
    ]
    theirs = {
        "capped": MeanRisk(max_weights=0.3),
        "free": MeanRisk(min_weights=None, max_weights=None),
        "parity": RiskBudgeting(),
        "capped-parity": RiskBudgeting(min_weights=0.12, max_weights=0.2),
    }
    design = {"study": "backtest", "models": ["ewma"], "backtest": {"window": 300, "rules": rules}}
    weights = vecgarch.run(design, prices, out=tmp_path / "rules").table("rule_weights")
    forecasts = vecgarch.roll(prices, "ewma", window=300).covariance_matrices
    assert weights.groupby(["rule", "date"]).ngroups == 4 * 5
    for (rule, date), own in weights.groupby(["rule", "date"]):
        prior = EmpiricalPrior(covariance_estimator=Given(252 * forecasts.loc[date].to_numpy()))
        model = theirs[rule].set_params(prior_estimator=prior).fit(prices.pct_change().dropna())
        ours = own.set_index("asset").weight.reindex(prices.columns, fill_value=0)
        np.testing.assert_allclose(ours, model.weights_, atol=5e-4)


def test_ledoit_wolf_is_scikit_learns_on_the_last_rows(prices):
    fit = vecgarch.fit(prices, "ledoit-wolf", lookback=100)
    theirs = LedoitWolf(assume_centered=True).fit(fit.returns.tail(100))
    np.testing.assert_allclose(fit.forecast().covariance, theirs.covariance_, 1e-9)


def test_a_half_life_is_pandas_own(prices):
    fit = vecgarch.fit(prices, "ewma", half_life=20)
    theirs = (fit.returns**2).ewm(halflife=20).mean().iloc[-1]
    np.testing.assert_allclose(np.diag(fit.forecast().covariance), theirs, 1e-6)


def test_updates_in_a_row_give_the_whole_historys_risk():
    simple = vecgarch.sample().iloc[:600, :4].pct_change().dropna()
    model = fit = vecgarch.fit(simple.iloc[:590, :3], "ccc", kind="simple-returns")
    for row in range(590, len(simple)):
        model = model.update(simple.iloc[[row]])
    assert len(pickle.dumps(model)) < 2 * len(pickle.dumps(fit.update(simple.iloc[590:])))
    today = pickle.loads(pickle.dumps(model)).forecast(positions=BOOK)
    seen = simple.assign(SIM4=simple.SIM4.iloc[590:])
    assert today.value_at_risk == pytest.approx(fit.forecast(seen, positions=BOOK).value_at_risk)
    assert model.params.equals(fit.params)


def test_a_forecast_takes_the_desks_questions_as_objects(dcc):
    today = dcc.forecast(
        positions={"SIM1": 1e6, "SIM2": -4e5, "NEW": 1e5},
        proxies={"NEW": "SIM3"},
        groups={"SIM1": "banks", "SIM2": "banks"},
        level=[0.99, 0.975],
        scenarios={"crash": {"SIM1": -0.2}, "rally": {"SIM2": "5%"}},
        replay={"week": ("2005-01-10", "2005-01-14")},
        index="SIM3",
    )
    assert today.levels.level.tolist() == [0.99, 0.975]
    assert today.groups.value_at_risk.sum() == pytest.approx(today.value_at_risk)
    assert today.scenarios.index.tolist() == ["crash", "rally", "week"]
    assert today.scenario_moves.loc["rally", "SIM2"] == 0.05
    assert -today.profits.quantile(0.01) == pytest.approx(today.value_at_risk, 1e-3)
    assert today.distress.index.tolist() == ["SIM1", "SIM2", "NEW"]
    assert len(today.breaches) == 250


def test_roll_takes_a_frame_of_dated_holdings(prices):
    held = pd.DataFrame({"SIM1": [1e6, 0], "SIM2": [np.nan, -5e5]}, index=prices.index[[450, 500]])
    risk = vecgarch.roll(prices, "ewma", window=400, positions=held).risk
    assert risk.value_at_risk.first_valid_index() == prices.index[451]
    moved = prices.SIM2.iloc[-1] / prices.SIM2.iloc[500] - 1
    assert risk.portfolio_return[prices.index[501] :].sum() == pytest.approx(-5e5 * moved)


@pytest.fixture
def changing():
    simple = vecgarch.sample().iloc[:700, :5].pct_change().dropna()
    simple.iloc[420:, 0] = np.nan
    simple.iloc[:380, 1] = np.nan
    simple.iloc[500, 2] = np.nan
    return simple


def test_partial_fit_moves_the_model_on_and_refits_it(changing):
    online = GarchCovariance("ccc", refit=200, window=300).partial_fit(changing[:300])
    first = online.fit_
    assert np.isnan(online.partial_fit(changing[300:450]).covariance_[:2]).all()
    assert online.fit_ is first
    np.testing.assert_array_equal(
        online.partial_fit(changing[450:520]).covariance_,
        GarchCovariance("ccc").fit(changing[220:520]).covariance_,
    )
    mask = np.array([[False, True, True, False, True]])
    online.partial_fit(changing[520:521], active_mask=mask)
    assert np.isfinite(np.diag(online.covariance_)).tolist() == mask[0].tolist()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("online", [False, True])
def test_skfolios_walk_forward_passes_listings_and_delistings(changing, online):
    covariance = GarchCovariance("ccc", refit=100)
    model = MeanRisk(prior_estimator=EmpiricalPrior(EWMu(), covariance))
    if online:
        held = online_predict(model, changing, warmup_size=200, test_size=50)
    else:
        held = cross_val_predict(model, changing, cv=WalkForward(50, 200))
    assert np.isfinite(held.returns).all()
    assert held[0].weights[1] == 0
    assert held[-1].weights[0] == 0
