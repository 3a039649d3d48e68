import inspect
import re

import matplotlib
import pytest
import vecgarch
from vecgarch._java import HOME

matplotlib.use("agg")


@pytest.mark.parametrize(
    "page", ["README.md", pytest.param("docs/python.md", marks=pytest.mark.slow)]
)
def test_the_examples_run_as_they_stand(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(HOME / "examples")
    blocks = re.findall("(?s)```python\n(.*?)```", (HOME / page).read_text(encoding="utf-8"))
    exec("".join(blocks), {})  # noqa: S102
    assert "alpha" in capsys.readouterr().out


def test_help_explains_every_argument_and_every_value(dcc):
    assert "margins" in inspect.signature(vecgarch.fit).parameters
    for function in (vecgarch.fit, vecgarch.run, vecgarch.describe, dcc.forecast, dcc.simulate):
        for name in set(inspect.signature(function).parameters) - {"options"}:
            assert f"\n{name}\n" in inspect.getdoc(function)
    for result in (dcc, dcc.forecast(), dcc.filter(), dcc.simulate(5)):
        for name in {*result._values, *result._parts} - {"summary"}:
            assert f"\n{name}\n" in inspect.getdoc(result)
