import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import psutil
import pytest
import vecgarch
from joblib import Parallel, delayed
from skfolio.optimization import MeanRisk
from skfolio.prior import EmpiricalPrior
from sklearn.base import clone
from vecgarch import _engine
from vecgarch.sklearn import GarchCovariance

LONG_FIT = {"model": "vec", "starts": [f"random-{k}" for k in range(1, 61)]}


def engine():
    return psutil.Process(_engine.ENGINE.process.java.pid)


def likelihood(prices):
    return vecgarch.fit(prices, "dcc").log_likelihood


def test_ctrl_c_stops_a_fit_that_shows_its_progress(prices, dcc, monkeypatch, capsys):
    draw = _engine._progress_bar

    def draw_and_interrupt():
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        return draw()

    likelihood(prices)
    working = engine()
    monkeypatch.setattr(_engine, "_progress_bar", draw_and_interrupt)
    with pytest.raises(KeyboardInterrupt):
        vecgarch.fit(vecgarch.sample(), **LONG_FIT)
    monkeypatch.undo()
    assert capsys.readouterr().err.strip()
    assert not working.is_running()
    assert likelihood(prices) == dcc.log_likelihood


def test_a_dead_engine_is_started_again(prices, dcc):
    likelihood(prices)
    threading.Timer(0.5, engine().kill).start()
    with pytest.raises(vecgarch.EngineError, match="the next call starts another"):
        vecgarch.fit(vecgarch.sample(), **LONG_FIT)
    likelihood(prices)
    engine().kill()
    _engine.ENGINE.process.java.wait()
    assert likelihood(prices) == dcc.log_likelihood


def test_no_engine_outlives_its_parent():
    program = f"""
import vecgarch
vecgarch.describe(vecgarch.sample())
print(flush=True)
vecgarch.fit(vecgarch.sample(), **{LONG_FIT})
"""
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        (orphan,) = psutil.Process(parent.pid).children()
        parent.kill()
    for _ in range(300):
        if not psutil.wait_procs([orphan], 0.1)[1] or orphan.status() == psutil.STATUS_ZOMBIE:
            return
    orphan.kill()
    pytest.fail("the engine lives on")


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_leaves_its_parents_engine_alone(prices, dcc):
    likelihood(prices)
    before = engine()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(likelihood, (prices,)) == dcc.log_likelihood
    assert likelihood(prices) == dcc.log_likelihood
    assert engine() == before


@pytest.mark.parametrize(
    ("script", "words"),
    [
        (None, "found none in JAVA_HOME"),
        ("echo 'version \"1.8.0\"' >&2; exit 1", "is Java 8"),
        # HotSpot says on standard output why it does not start.
        ("echo 'Error occurred'; echo 'version \"11.0.2\"' >&2; exit 1", "is Java 11"),
    ],
)
def test_a_missing_or_old_java_says_what_to_install(script, words, prices, tmp_path, monkeypatch):
    if script:
        java = tmp_path / "bin" / "java"
        java.parent.mkdir()
        java.write_text(f"#!/bin/sh\n{script}\n")
        java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(vecgarch.EngineError, match=f"{words}.*Install Java 17"):
        likelihood(prices)


def weights(returns):
    prior = EmpiricalPrior(covariance_estimator=GarchCovariance("dcc"))
    return clone(MeanRisk(prior_estimator=prior, min_weights=None)).fit(returns).weights_


@pytest.mark.parametrize(
    ("workers", "backend"), [(2, "threading"), pytest.param(8, "loky", marks=pytest.mark.slow)]
)
def test_skfolio_finds_our_weights_under_joblib(workers, backend, dcc):
    windows = [np.expm1(dcc.returns.iloc[10 * k :]) for k in range(workers)]
    together = Parallel(workers, backend=backend)(delayed(weights)(window) for window in windows)
    np.testing.assert_array_equal(together, [weights(window) for window in windows])
    np.testing.assert_allclose(together[0], dcc.forecast().minimum_variance_weights, atol=1e-4)


def test_the_estimator_gives_a_days_covariance_in_the_columns_order(dcc):
    simple = np.expm1(dcc.returns)
    month = GarchCovariance("dcc", 21, {"assets": ["SIM3", "SIM1", "SIM2"]}).fit(simple)
    # The later days are simulated, in another order of the assets.
    np.testing.assert_allclose(month.covariance_, dcc.forecast(horizon=21).covariance / 21, 2e-3)


def test_the_estimator_has_no_number_for_an_asset_that_has_left(dcc):
    simple = np.expm1(dcc.returns)
    simple.iloc[-60:, 1] = np.nan
    estimator = GarchCovariance("dcc").fit(simple)
    assert np.isnan(estimator.covariance_).all(axis=1).tolist() == [False, True, False]
    assert estimator.covariance_[0, 0] == pytest.approx(dcc.forecast().covariance.iloc[0, 0], 1e-4)


def test_the_users_own_collector_is_taken(prices, dcc, monkeypatch):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")
    assert likelihood(prices) == dcc.log_likelihood


@pytest.mark.parametrize("place", ["SPARK_CONF_DIR", "HADOOP_CONF_DIR", "SPARK_DIST_CLASSPATH"])
def test_the_engine_has_sparks_settings(place, prices_file, dcc, tmp_path, monkeypatch):
    key, folder = "fs.viewfs.mounttable.desk.link./data", prices_file.parent.as_uri()
    if place == "SPARK_CONF_DIR":
        (tmp_path / "spark-defaults.conf").write_text(f"spark.hadoop.{key} {folder}\n")
    else:
        entry = f"<property><name>{key}</name><value>{folder}</value></property>"
        (tmp_path / "core-site.xml").write_text(f"<configuration>{entry}</configuration>")
    monkeypatch.setenv(place, str(tmp_path))
    assert likelihood("viewfs://desk/data/prices.csv") == dcc.log_likelihood
