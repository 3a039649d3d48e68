import re

import matplotlib
import pytest
from vecgarch._java import HOME

matplotlib.use("agg")


@pytest.mark.parametrize(
    "page", ["README.md", pytest.param("docs/python.md", marks=pytest.mark.slow)]
)
def test_the_examples_run_as_they_stand(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall("(?s)```python\n(.*?)```", (HOME / page).read_text(encoding="utf-8"))
    exec("".join(blocks), {})  # noqa: S102
    assert "alpha" in capsys.readouterr().out
