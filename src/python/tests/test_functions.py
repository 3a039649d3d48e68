import functools
import os
import runpy
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import psutil
import pytest
import vecgarch
from vecgarch._java import HOME

EXAMPLES = HOME / "examples" / "functions"
MINE = runpy.run_path(str(EXAMPLES / "mine.py"), run_name="mine")
ewma, tracking, volatility = MINE["ewma"], MINE["tracking"], MINE["stochastic_volatility"]
SCORES = ["log_likelihood", "qlike", "portfolio_variance", "proxy_mse", "win_rate", "tracking"]
KINDS = {
    "comparison": {},
    "backtest": {"backtest": {"window": 400, "refit": 100, "horizons": [5], "paths": 1000}},
    "monte-carlo": {"monte-carlo": {"truth": "ccc", "observations": 200, "replications": 3}},
}


def simulation(models, truth=volatility, **more):
    plan = {"truth": truth, "observations": 100, "fresh-days": 40, "replications": 6}
    return {"study": "monte-carlo", "models": models, "monte-carlo": plan, **more}


@pytest.mark.parametrize("kind", KINDS)
def test_ewma_as_a_function_has_the_built_in_scores(kind, prices, tmp_path):
    models = ["ewma", {"name": "mine", "function": ewma}]
    design = {"study": kind, "models": models, "losses": [tracking], "portfolios": 50}
    study = vecgarch.run({**design, **KINDS[kind]}, prices, out=tmp_path)
    scores = study.table("scores").set_index("model")[SCORES]
    assert scores.notna().all(axis=None)
    np.testing.assert_allclose(scores.loc["mine"], scores.loc["ewma"], rtol=1e-9)
    assert "tracking" in vecgarch.open_study(tmp_path).summary()


def test_a_function_gets_the_tests_of_a_built_in_fit(tmp_path):
    design = simulation(["ewma", {"name": "mine", "function": ewma}])
    design["monte-carlo"] |= {"tests": True, "against": "ccc", "connectedness": True}
    tests = vecgarch.run(design, out=tmp_path).table("tests")
    p = tests.pivot(index=["replication", "test"], columns="model", values="p_value")
    assert p["mine"].count() > 100
    np.testing.assert_allclose(p["mine"], p["ewma"], rtol=1e-6)


def test_a_loss_gets_the_tests_that_a_frame_of_losses_gets(prices, tmp_path):
    models = ["ewma", {"name": "slow", "function": ewma, "decay": 0.99}]
    design = {"study": "backtest", "models": models, "losses": [tracking], "backtest.window": 400}
    study = vecgarch.run(design, prices, out=tmp_path)
    own = study.sql("select * from diebold_mariano where loss = 'tracking'")
    losses = study.table("losses").pivot(index="date", columns="model", values="tracking")
    plain = vecgarch.compare_losses(losses)
    assert plain.diebold_mariano["p_value"].tolist() == pytest.approx(own["p_value"].tolist())
    assert plain.model_confidence_set["mean_loss"].tolist() == pytest.approx(losses.mean().tolist())
    assert vecgarch.compare_losses(losses.to_numpy()).observations == len(losses)


def test_a_function_gets_gaps_as_nan(prices, tmp_path):
    def blind(returns, fitted):
        return ewma(np.nan_to_num(returns), fitted), {"gaps": np.isnan(returns[:fitted]).sum()}

    young = prices.copy()
    young.iloc[:50, 0] = np.nan
    study = vecgarch.run({"models": [blind], "portfolios": 0}, young, out=tmp_path)
    assert study.table("parameters")["value"].tolist() == [50]


def peeks(returns, fitted):
    return ewma(returns, fitted) + 0.06 * returns[:, :, None] * returns[:, None, :]


def fits_all(returns, fitted):
    return ewma(returns, len(returns))


def misspelt(returns, fitted):
    return returns.covariance()


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (peeks, "looks ahead"),
        (fits_all, "looks ahead"),
        (misspelt, r"(?s)AttributeError.*line \d+, in misspelt\n +return returns.covariance"),
        (lambda returns, fitted: returns, "must be an array of 140 × 2 × 2, and are 140 × 2"),  # noqa: RUF001
        (lambda returns, fitted: -ewma(returns, fitted), "row 0 is not positive definite"),
        (lambda returns, fitted: os._exit(3), "ended with code 3"),
        (
            lambda r, k: ewma(r, k, np.random.default_rng().uniform(0.9, 1)),
            "other covariances each",
        ),
    ],
)
def test_a_faulty_function_is_refused_before_the_study(function, message, tmp_path):
    with pytest.raises(vecgarch.InputError, match=message):
        vecgarch.run(simulation([{"name": "mine", "function": function}]), out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_later_faults_are_failed_rows_and_printing_does_no_harm(tmp_path):
    def moody(returns, fitted, fault):
        print("noise" * 20000)
        os.write(1, b'{"error": 1}\n')
        if fitted == 100 and returns[0, 0] > 0:
            {"raises": lambda: 1 / 0, "dies": lambda: os._exit(9), "hangs": lambda: time.sleep(99)}[
                fault
            ]()
        return ewma(returns, fitted)

    def picky(covariances, returns):
        if len(returns) == 40:
            raise ValueError("too few")
        return tracking(covariances, returns)

    models = [{"name": own, "function": moody, "fault": own} for own in ("raises", "dies", "hangs")]
    design = simulation(models, losses=[picky], function_seconds=1)
    study = vecgarch.run(design, out=tmp_path)
    bad = [k for k in range(1, 7) if study.replication(1, k).returns[0, 0] > 0]
    assert 0 < len(bad) < 6
    failed = study.sql("select * from fits where status = 'failed' and start = 'default'")
    for model, words in {"raises": "ZeroDivision", "dies": "code 9", "hangs": "1 s"}.items():
        own = failed[failed["model"] == model]
        assert own["replication"].tolist() == bad
        assert own["message"].str.contains(words).all()
    messages = study.sql("select distinct message from fits where start = 'loss picky'")
    assert messages["message"].tolist() == ["ValueError: too few"]
    assert "The loss picky failed" in study.summary()


def test_a_swept_truth_gives_estimates_their_true_values_and_is_drawn_again(tmp_path):
    def scaled(rows, dimension, rng, size):
        return size * rng.standard_normal((rows, dimension))

    def constant(returns, fitted):
        size = np.sqrt(np.mean(returns[:fitted] ** 2))
        return np.tile(size**2 * np.eye(2), (len(returns), 1, 1)), {
            "size": size,
            "first": returns[0],
        }

    truths = [{"function": scaled, "sweep": {"size": [1, 2.5]}}, volatility]
    study = vecgarch.run(simulation([constant], truths), out=tmp_path)
    summary = study.sql("select * from parameter_summary where name = 'size' order by design")
    assert summary["true_value"].tolist() == pytest.approx([1, 2.5, np.nan], nan_ok=True)
    assert summary["bias"][:2].abs().max() < 0.2
    assert summary["mean"].notna().all()
    returns, fitted, covariances = study.replication(3, 4)
    first = study.sql(
        "select * from parameters where name = 'first' and design = 3 and replication = 4"
    )
    assert (first["value"].tolist(), fitted) == (returns[0].tolist(), 100)
    assert covariances[:, 0, 1] == pytest.approx(
        0.4 * np.sqrt(covariances[:, 0, 0] * covariances[:, 1, 1])
    )
    assert np.isnan(study.replication(1, 1).covariances).all()
    with pytest.raises(vecgarch.InputError, match="never runs a function"):
        vecgarch.open_study(tmp_path).replication(1, 1)


def test_a_study_grows_by_a_function_and_refuses_one_that_has_changed(tmp_path):
    def slow(decay):
        return {"name": "slow", "function": functools.partial(ewma, decay=decay)}

    truth = str(vecgarch.conf("sample-model.json"))
    first = vecgarch.run(simulation([slow(0.99)], truth), out=tmp_path / "grown").table("fits")
    both = simulation([MINE["two_speeds"], slow(0.99)], truth)
    grown = vecgarch.run(both, out=tmp_path / "grown")
    assert grown.sql("select seconds from fits where model = 'slow'").equals(first[["seconds"]])
    pd.testing.assert_frame_equal(
        grown.table("scores"), vecgarch.run(both, out=tmp_path / "fresh").table("scores")
    )
    assert (
        vecgarch.open_study(grown.folder).replication(1, 2).returns
        == grown.replication(1, 2).returns
    ).all()
    with pytest.raises(vecgarch.InputError, match="the model slow has changed"):
        vecgarch.run(simulation([MINE["two_speeds"], slow(0.98)], truth), out=tmp_path / "grown")


def workers(process):
    found = []
    for child in process.children(recursive=True):
        try:
            if child.name().startswith(("python", "R")) and child.status() != psutil.STATUS_ZOMBIE:
                found.append(child)
        except psutil.NoSuchProcess:
            pass
    return found


@pytest.mark.slow
def test_both_languages_give_the_same_tables_anywhere_and_after_kills(tmp_path):
    for name in ("mine.py", "mine.R"):
        (tmp_path / name).write_text((EXAMPLES / name).read_text())
    (tmp_path / "study.conf").write_text("""
        study = monte-carlo
        models = ["mine.py:two_speeds", { name = in-r, function = "mine.R:two_speeds" }]
        losses = ["mine.R:tracking"]
        monte-carlo.truth = "mine.py:stochastic_volatility"
        monte-carlo { observations = 500, replications = 150 }
    """)

    def start(out, master="local[2]"):
        words = [HOME / "submit" / "vecgarch", "run", tmp_path / "study.conf", "--master", master]
        return psutil.Popen([*words, "--out", tmp_path / out, "--set", f"python={sys.executable}"])

    def await_batches(count):
        while (
            len(list((tmp_path / "killed" / "_journal" / "replicate" / "fits").glob("*"))) < count
        ):
            assert driver.poll() is None
            time.sleep(0.05)

    assert start("local").wait() == 0
    assert start("cluster", "local-cluster[2,1,1024]").wait() == 0
    driver = start("killed")
    await_batches(2)
    for worker in workers(driver):
        worker.kill()
    await_batches(8)
    orphans = workers(driver)
    driver.kill()
    driver.wait()
    _, alive = psutil.wait_procs(orphans, 5)
    assert orphans
    assert all(one.status() == psutil.STATUS_ZOMBIE for one in alive)
    # Neither a comment nor another function changes these.
    (tmp_path / "mine.py").write_text(
        "# More.\n\n" + (EXAMPLES / "mine.py").read_text() + "\nK = 1\n"
    )
    assert start("killed").wait() == 0
    for table in vecgarch.open_study(tmp_path / "local").tables:
        own, *others = (
            pd.read_parquet(tmp_path / out / table).drop(columns="seconds", errors="ignore")
            for out in ("local", "cluster", "killed")
        )
        assert all(own.equals(other) for other in others), table
    scores = pd.read_parquet(tmp_path / "local" / "scores").set_index("model")["qlike"]
    np.testing.assert_allclose(scores["in-r"], scores["two_speeds"], rtol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("language", ["python", "r"])
def test_the_examples_run(language, tmp_path):
    words = [
        sys.executable,
        "-m",
        "vecgarch",
        "run",
        EXAMPLES / f"{language}.conf",
        "--out",
        tmp_path,
    ]
    more = ["--set", f"python={sys.executable}", "--set", "monte-carlo.replications=4"]
    assert (
        "two_speeds"
        in subprocess.run([*words, *more], capture_output=True, text=True, check=False).stdout
    )
