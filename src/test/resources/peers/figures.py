"""Prints the figures of arch and pymgarch that PeerPartsTest holds.

Each variance starts at its mean square, as ours does.

python figures.py DATA_FOLDER
"""

import sys

import numpy as np
import pandas as pd
from arch.univariate import APARCH, GARCH, Normal, SkewStudent, StudentsT, ZeroMean
from pymgarch import CopulaGARCH


def started(process):
    """The same process, with the backcast that gives the wanted first variance."""

    class Started(process):
        def compute_variance(self, parameters, resids, sigma2, backcast, var_bounds):
            def first(value):
                return process.compute_variance(
                    self, parameters, resids[:1], np.zeros(1), value, wide[:1]
                )[0]

            wide = np.tile([1e-12, 1e12], (len(resids), 1))
            backcast = square = np.mean(resids**2)
            for _ in range(30):
                backcast *= square / first(backcast)
            return super().compute_variance(parameters, resids, sigma2, backcast, wide)

    return Started


prices = pd.read_csv(sys.argv[1] + "/stocks8-2000-2019.csv", index_col=0)
series = {
    name: 100 * np.log(prices[name]).diff().dropna().to_numpy() for name in prices.columns[:3]
}
series["DEM"] = pd.read_csv(sys.argv[1] + "/dem2gbp-returns.csv").iloc[:, -1].to_numpy()
laws = {"normal": Normal, "t": StudentsT, "skew-t": SkewStudent}
cases = [
    ("garch", 1, 1, "skew-t"),
    ("gjr", 1, 1, "skew-t"),
    ("aparch", 1, 1, "normal"),
    ("aparch", 1, 1, "skew-t"),
    ("garch", 3, 0, "normal"),
    ("garch", 1, 2, "normal"),
    ("garch", 2, 2, "t"),
    ("gjr", 2, 1, "t"),
]
for name, returns in series.items():
    for margin, p, q, law in cases:
        process = started(APARCH if margin == "aparch" else GARCH)(
            p, 0 if margin == "garch" else p, q
        )
        fit = ZeroMean(returns, volatility=process, distribution=laws[law](), rescale=False).fit(
            disp="off", tol=1e-10, options={"maxiter": 1000}
        )
        print(f"{name} | {margin} | {p},{q} | {law} | {fit.loglikelihood:.3f}")

three = pd.DataFrame({name: series[name][:2000] for name in prices.columns[:3]})
margins = [
    ZeroMean(three[name], volatility=started(GARCH)(), distribution=StudentsT()).fit(disp="off")
    for name in three
]
for copula in ["gaussian", "t"]:
    fit = CopulaGARCH(copula).fit(three, margins, compute_se=False)
    print(copula, f"{fit.loglikelihood:.3f}", fit.params)
