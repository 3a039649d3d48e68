"""Runs vecgarch's studies from a notebook, and asks Spark SQL about them."""
import io
import os
import subprocess
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).resolve().parent.parent
RESULTS = Path(os.environ.get("VECGARCH_RESULTS", ROOT / "results" / "notebooks"))
FINISHED_WITH_TROUBLED_FITS = 3


def _call(*arguments):
    done = subprocess.run([ROOT / "submit" / "vecgarch", *arguments], capture_output=True, encoding="utf-8")
    if done.returncode not in (0, FINISHED_WITH_TROUBLED_FITS):
        raise RuntimeError(done.stderr)
    return done.stdout


def run(study, data=None):
    """Runs conf/<study>.conf, prints its answer, and returns a function from SQL to a data frame."""
    folder = RESULTS / (f"{study}-{Path(data).stem}" if data else study)
    summary = _call("run", ROOT / "conf" / f"{study}.conf", "--out", folder, *(["--data", data] if data else []))
    print(summary.split("\n\n")[0])

    def sql(query):
        # Only an empty cell is missing: NA is a ticker.
        text = io.StringIO(_call("sql", "--format", "csv", "--", folder, query))
        frame = pd.read_csv(text, keep_default_na=False, na_values=[""])
        return frame.assign(date=pd.to_datetime(frame["date"])) if "date" in frame else frame

    return sql
