"""What a study adds to a user's function: in one call, and beside a joblib loop."""

import os
import tempfile
import time

import joblib
import numpy as np
import numpy.typing as npt
import vecgarch

Array = npt.NDArray[np.float64]
REPLICATIONS = 5000


def noise(rows: int, dimension: int, rng: np.random.Generator) -> Array:
    return rng.standard_normal((rows, dimension))


def busy(returns: Array, fitted: int, seconds: float) -> tuple[Array, dict[str, float]]:
    began = time.perf_counter()
    end = time.process_time() + seconds
    path = np.tile(np.cov(returns[:fitted].T), (len(returns), 1, 1))
    while time.process_time() < end:
        pass
    return path, {"own": time.perf_counter() - began}


def study(replications: int, seconds: float, folder: str) -> vecgarch.Study:
    plan = {"truth": noise, "observations": 500, "fresh-days": 500, "replications": replications}
    models = [{"function": busy, "seconds": seconds}]
    design = {"study": "monte-carlo", "models": models, "dimensions": 3, "monte-carlo": plan}
    return vecgarch.run(design, out=folder)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        whole = study(REPLICATIONS, 0.05, folder)
        ours = time.perf_counter() - began
        added = whole.sql(
            "select median(seconds - value) from fits join parameters using (replication)"
        )
    samples = (noise(1000, 3, np.random.default_rng(seed)) for seed in range(REPLICATIONS))
    began = time.perf_counter()
    joblib.Parallel(os.cpu_count())(joblib.delayed(busy)(sample, 500, 0.05) for sample in samples)
    theirs = time.perf_counter() - began
    print(f"A call of 3 assets and 1,000 days adds {1000 * added.iloc[0, 0]:.2f} ms.")
    print(f"The study takes {ours:.1f} s, and joblib {theirs:.1f} s: {ours / theirs:.2f} times.")


if __name__ == "__main__":
    main()
