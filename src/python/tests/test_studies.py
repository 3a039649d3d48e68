import pickle
from pathlib import Path

import pandas as pd
import pytest
import vecgarch

BACKTEST = {
    "study": "backtest",
    "models": ["ewma", {"name": "gjr's", "model": "dcc", "margins": "gjr"}],
    "backtest": {"window": 400, "refit": 100},
}


@pytest.fixture(scope="module")
def study(prices, tmp_path_factory):
    return vecgarch.run(BACKTEST, prices, out=tmp_path_factory.mktemp("study"))


def test_tables_are_frames_and_answer_sql(study):
    losses = study.table("losses")
    means = study.sql("select model, avg(qlike) as qlike from losses group by model order by 1")
    assert means["model"].tolist() == ["ewma", "gjr's"]
    assert means["qlike"].tolist() == pytest.approx(
        losses.groupby("model")["qlike"].mean().tolist()
    )
    assert study.sql("select max(date) as last from forecasts")["last"][0] == pd.Timestamp(
        vecgarch.sample().index[599]
    )


def test_a_folder_opens_and_continues(study, prices):
    assert "ut of sample" in study.summary()
    assert vecgarch.open_study(study.folder).summary() == study.summary()
    again = vecgarch.run(BACKTEST, prices, out=study.folder)
    assert pickle.loads(pickle.dumps(again)).table("fits").equals(study.table("fits"))


def test_a_file_is_priced():
    assert "core-" in vecgarch.price(vecgarch.conf("quickstart.conf"))


def test_mistakes_are_refused(study, prices, tmp_path):
    with pytest.raises(vecgarch.InputError, match="did you mean 'models'"):
        vecgarch.run({"study": "backtest", "modles": ["dcc"]}, prices, out=tmp_path)
    with pytest.raises(vecgarch.InputError, match="did you mean 'scores'"):
        study.table("score")
    with pytest.raises(vecgarch.InputError, match="only reads"):
        study.sql("drop table scores")


@pytest.mark.parametrize(
    ("folder", "model"),
    [("format-1", "1-dcc"), ("format-2", "2-gjr"), ("format-3", "3-copula")],
)
def test_earlier_formats_open(folder, model, prices):
    fixtures = Path(__file__).parents[2] / "test" / "resources"
    stored = vecgarch.open_study(fixtures / folder)
    assert stored.tables == sorted(path.parent.name for path in (fixtures / folder).glob("*/part*"))
    assert set(stored.table("fits")["status"]) == {"converged"}
    assert vecgarch.load(fixtures / "models" / f"{model}.json").forecast(prices).value_at_risk > 0


def test_a_studys_charts_are_drawn(study):
    assert len(vecgarch.plot(study).axes) == 4
    title = study.plot().axes[1].get_title()
    (panel, *_) = study.plot(title).axes
    assert panel.get_title() == title
    assert panel.has_data()
    with pytest.raises(vecgarch.InputError, match="the study has: "):
        study.plot("nothing like it")
