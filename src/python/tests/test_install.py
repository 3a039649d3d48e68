"""The package as a user installs it, outside the checkout."""

import os
import shutil
import subprocess
import sys
import venv

import pytest
from vecgarch._java import HOME

pytestmark = pytest.mark.slow


def run(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, **options).stdout


def wheel(folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, HOME)
    return next(folder.glob("*.whl"))


@pytest.mark.parametrize("source", [wheel, lambda _: f"git+{HOME.as_uri()}"], ids=["wheel", "git"])
def test_fits_need_only_java(source, tmp_path, dcc, prices_file):
    venv.create(tmp_path / "env", with_pip=True)
    programs = tmp_path / "env" / "bin"
    run(programs / "pip", "install", "--quiet", source(tmp_path))
    (programs / "java").symlink_to(shutil.which("java"))
    bare = {"env": {"PATH": os.fspath(programs)}, "cwd": tmp_path}
    program = f"import vecgarch; print(vecgarch.fit({str(prices_file)!r}, 'dcc').log_likelihood)"
    assert float(run("python", "-c", program, **bare)) == dcc.log_likelihood
    printed = run("vecgarch", "fit", prices_file, "--model", "dcc", "--json", **bare)
    assert repr(dcc.log_likelihood) in printed
    program = "import vecgarch; vecgarch.run(vecgarch.conf('quickstart.conf'))"
    refusal = subprocess.run(["python", "-c", program], capture_output=True, check=False, **bare)
    assert b"install pyspark" in refusal.stderr
