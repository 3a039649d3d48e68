"""pyspark, as a session and as a whole distribution of Spark."""

import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest
import vecgarch
from vecgarch import _session
from vecgarch._java import HOME, LIB

pytestmark = pytest.mark.slow
pyspark = pytest.importorskip("pyspark")

STUDY = {"study": "backtest", "models": ["ewma", "dcc"], "backtest.window": 400}
SCORES = "select model, qlike, portfolio_variance from scores order by model"


def spark_program(name, *arguments, **options):
    home = Path(pyspark.__file__).parent
    return subprocess.run(
        [home / "bin" / name, "--conf", "spark.ui.enabled=false", *arguments],
        env=os.environ | {"SPARK_HOME": str(home), "PYSPARK_PYTHON": sys.executable},
        capture_output=True,
        text=True,
        check=True,
        **options,
    ).stdout


def example(language, folder):
    page = (HOME / "docs" / "clusters.md").read_text(encoding="utf-8")
    return (
        re.search(f"(?s)```{language}\n(.*?)```", page)[1]
        .replace("hdfs:///data/prices.csv", str(vecgarch.conf("simulated-prices.csv")))
        .replace("hdfs:///results", str(folder))
    )


@pytest.fixture(scope="module", params=["local[2]", "local-cluster[1,2,1024]"])
def spark(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", str(Path(pyspark.__file__).parent))
        patch.setenv("SPARK_SCALA_VERSION", "2.13")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        builder = pyspark.sql.SparkSession.builder.config("spark.ui.enabled", "false")
        with builder.master(request.param).getOrCreate() as session:
            yield session


def test_a_session_gives_this_machines_tables(spark, prices, prices_file, tmp_path):
    frame = spark.read.csv(str(prices_file), header=True, inferSchema=True)
    study = vecgarch.run(STUDY, frame, out=tmp_path / "session")
    local = vecgarch.run(STUDY, prices, out=tmp_path / "local").sql(SCORES)
    assert isinstance(study.table("scores"), pyspark.sql.DataFrame)
    rows = study.sql(SCORES).collect()
    # The session's driver has no vector module, and the two kernels round differently.
    assert [row.qlike for row in rows] == pytest.approx(local["qlike"].tolist(), rel=1e-7)
    assert spark.catalog.listTables() == []
    assert spark.range(3).count() == 3


def test_an_interrupt_cancels_the_study_and_leaves_the_session(spark, tmp_path):
    endless = {"set": {"monte-carlo.replications": 100_000}, "out": tmp_path, "spark": spark}
    threading.Timer(15, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        vecgarch.run(vecgarch.conf("monte-carlo.conf"), **endless)
    assert spark.range(3).count() == 3
    assert list(tmp_path.glob("_lock/*")) == []


def test_the_manuals_notebook_runs(spark, tmp_path, capsys):
    exec(example("python", tmp_path), {"spark": spark})  # noqa: S102
    assert "|multiscale|" in capsys.readouterr().out


def test_spark_submit_runs_the_quick_start(tmp_path):
    main = ("--class", "org.vecgarch.cli.Main", LIB / "vecgarch.jar")
    spark_program("spark-submit", *main, "run", vecgarch.conf("quickstart.conf"), "--out", tmp_path)
    assert vecgarch.open_study(tmp_path).table("fits")["status"].tolist() == ["converged"] * 16


def test_spark_shell_runs_the_manuals_example(tmp_path):
    lines = example("scala", tmp_path)
    printed = spark_program(
        "spark-shell", "--jars", LIB / "vecgarch.jar", input=lines, cwd=tmp_path
    )
    assert "|blend|" in printed


def test_the_sessions_own_settings_hold(spark, prices, tmp_path):
    spark.conf.set("spark.sql.session.timeZone", "Europe/Berlin")
    try:
        days = prices.reset_index().astype({"date": str})
        frame = spark.createDataFrame(days).selectExpr("timestamp(date) date", *prices)
        assert vecgarch.describe(frame).returns.index.equals(prices.index[1:])
        study = vecgarch.run(STUDY, frame, out=tmp_path / "study")
        assert study.sql("select current_timezone()").first()[0] == "Europe/Berlin"
    finally:
        spark.conf.unset("spark.sql.session.timeZone")


def test_a_session_with_another_releases_jar_is_refused(spark, prices, tmp_path, monkeypatch):
    _session.transport(spark)
    monkeypatch.setattr(_session, "version", lambda _: "9.9")
    with pytest.raises(vecgarch.EngineError, match="start the session again"):
        vecgarch.run(STUDY, prices, spark=spark, out=tmp_path)


def test_functions_run_on_a_sessions_executors(spark, prices, tmp_path):
    def constant(returns, fitted):
        moment = returns[:fitted].T @ returns[:fitted] / fitted
        return [moment] * len(returns), {"rows": fitted}

    plan = {"truth": "ccc", "observations": 100, "replications": 4}
    design = {"study": "monte-carlo", "models": [constant], "monte-carlo": plan}
    study = vecgarch.run(design, prices, spark=spark, out=tmp_path)
    assert [row.value for row in study.table("parameters").collect()] == [100] * 4
    assert study.replication(1, 4).returns.shape == (600, 3)
