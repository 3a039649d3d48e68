import json
import os
import signal
import subprocess
import sys

import pytest
import vecgarch

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
# A shell's background job is started deaf to Ctrl-C.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def prices():
    return vecgarch.sample().iloc[:600, :3]


@pytest.fixture(scope="session")
def prices_file(prices, tmp_path_factory):
    path = tmp_path_factory.mktemp("data") / "prices.csv"
    prices.to_csv(path)
    return path


@pytest.fixture(scope="session")
def dcc(prices):
    return vecgarch.fit(prices, "dcc")


@pytest.fixture(scope="session")
def command():
    """What the command prints as JSON."""

    def printed(*arguments):
        words = [sys.executable, "-m", "vecgarch", *map(str, arguments), "--json"]
        return json.loads(subprocess.run(words, capture_output=True, check=False).stdout)

    return printed
