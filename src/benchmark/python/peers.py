"""The Python package beside multiarch and pymgarch, and what its engine costs."""

import os
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import multiarch
import numpy as np
import pandas as pd
import psutil
import pymgarch
import vecgarch

DATA = Path(os.environ.get("VECGARCH_DATA", "../shared/data"))
FIRST_CALL = """
import time, vecgarch
prices = vecgarch.sample().iloc[:, :3]
began = time.perf_counter()
vecgarch.fit(prices, "dcc")
print(time.perf_counter() - began)
"""


def returns(name: str, assets: int) -> pd.DataFrame:
    prices = pd.read_csv(DATA / name, index_col=0, parse_dates=True).iloc[:, :assets]
    return (100 * np.log(prices).diff()).dropna()


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def log_likelihood(data: pd.DataFrame, estimates: list[float]) -> float:
    """One yardstick, since each package starts its recursions in its own way."""
    shocks = data.to_numpy()
    omega, alpha, beta = np.reshape(estimates[:-2], (-1, 3)).T
    a, b = estimates[-2:]
    variances = np.empty_like(shocks)
    variances[0] = np.mean(shocks**2, axis=0)
    for t in range(1, len(shocks)):
        variances[t] = omega + alpha * shocks[t - 1] ** 2 + beta * variances[t - 1]
    residuals = shocks / np.sqrt(variances)
    q = target = residuals.T @ residuals / len(shocks)
    total = np.log(2 * np.pi * variances).sum()
    for z in residuals:
        scale = np.sqrt(np.diag(q))
        correlation = q / np.outer(scale, scale)
        total += np.linalg.slogdet(correlation)[1] + z @ np.linalg.solve(correlation, z)
        q = (1 - a - b) * target + a * np.outer(z, z) + b * q
    return float(-total / 2)


def ours(data: pd.DataFrame) -> list[float]:
    params = vecgarch.fit(data, "dcc", units="percent").params
    own = [params[f"{name}[{asset}]"] for asset in data for name in ("omega", "alpha", "beta")]
    return [*own, params["a"], params["b"]]


def of_multiarch(data: pd.DataFrame) -> list[float]:
    return list(multiarch.DCC(data, mean="zero", convention="rmgarch").fit(se=None).params)


def of_pymgarch(data: pd.DataFrame) -> list[float]:
    fit = pymgarch.DCC().fit(data, marginals=pymgarch.UnivariateSpec(mean="Zero"), compute_se=False)
    own = [value for margin in fit.mset.results for value in margin.params]
    return [*own, fit.params["alpha"], fit.params["beta"]]


def race(data: pd.DataFrame, rounds: int) -> None:
    """In turns, without standard errors. The first half of the rounds warms each package up."""
    fits = {"vecgarch": ours, "multiarch": of_multiarch, "pymgarch": of_pymgarch}
    times: dict[str, list[float]] = {name: [] for name in fits}
    for _ in range(rounds):
        for name, fit in fits.items():
            times[name].append(seconds(lambda fit=fit: fit(data)))
    medians = {name: statistics.median(own[rounds // 2 :]) for name, own in times.items()}
    print(f"{data.shape[1]} stocks, {len(data)} days")
    for name, fit in fits.items():
        ratio = medians[name] / medians["vecgarch"]
        level = log_likelihood(data, fit(data))
        print(f"  {name}: {1000 * medians[name]:.0f} ms, {ratio:.2f} times ours, log L {level:.3f}")


def engine_costs(data: pd.DataFrame) -> None:
    first = [float(subprocess.check_output([sys.executable, "-c", FIRST_CALL])) for _ in range(5)]
    print(f"the first call: {statistics.median(first):.2f} s")
    calls = [seconds(lambda: vecgarch.fit(data, "ewma")) for _ in range(100)]
    print(f"a warm call of ewma, its fit included: {1000 * statistics.median(calls[50:]):.1f} ms")
    (engine,) = (child for child in psutil.Process().children() if child.name() == "java")
    for count in range(1, 1001):
        vecgarch.fit(data.iloc[count % 100 :], "dcc")
        if count % 250 == 0:
            print(f"after {count} fits the engine holds {engine.memory_info().rss >> 20} MB")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    engine_costs(returns("stocks8-2005-2009.csv", 3))
    race(returns("stocks8-2005-2009.csv", 3), 40)
    race(returns("stocks8-2005-2009.csv", 8), 20)
    race(returns("stocks30-2000-2019.csv", 30), 6)
