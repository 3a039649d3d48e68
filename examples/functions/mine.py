"""An EWMA of two speeds against DCC, under a GARCH truth and under stochastic volatility."""

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]


def ewma(returns: Array, fitted: int, decay: float = 0.94) -> Array:
    """Row t is the covariance for row t of the returns, from the rows before it."""
    outer = returns[:, :, None] * returns[:, None, :]
    path = np.empty_like(outer)
    path[0] = outer[:fitted].mean(axis=0)
    for t in range(1, len(path)):
        path[t] = decay * path[t - 1] + (1 - decay) * outer[t - 1]
    return path


def qlike(covariances: Array, returns: Array) -> Array:
    whitened = np.linalg.solve(covariances, returns[:, :, None])[:, :, 0]
    return np.asarray(np.linalg.slogdet(covariances)[1] + (whitened * returns).sum(axis=1))


def two_speeds(returns: Array, fitted: int, slow: float = 0.99) -> tuple[Array, dict[str, float]]:
    """A model: a mix of a fast and a slow EWMA, whose weight is estimated on the fitted rows."""
    fast, lasting = ewma(returns, fitted, 0.9), ewma(returns, fitted, slow)
    paths = {weight: weight * fast + (1 - weight) * lasting for weight in np.linspace(0, 0.9, 10)}
    weight = min(paths, key=lambda own: qlike(paths[own][:fitted], returns[:fitted]).sum())
    return paths[weight], {"weight": weight}


def stochastic_volatility(
    rows: int, dimension: int, rng: np.random.Generator, spread: float = 0.15
) -> tuple[Array, Array]:
    """A truth: log variances that follow AR(1)s, and a correlation of 0.4."""
    logs = spread * rng.standard_normal((rows, dimension))
    logs[0] /= np.sqrt(1 - 0.98**2)
    for t in range(1, rows):
        logs[t] += 0.98 * logs[t - 1]
    volatilities = np.exp(logs / 2)
    correlation = 0.4 + 0.6 * np.eye(dimension)
    noise = rng.standard_normal((rows, dimension)) @ np.linalg.cholesky(correlation).T
    return volatilities * noise, volatilities[:, :, None] * correlation * volatilities[:, None, :]


def tracking(covariances: Array, returns: Array) -> Array:
    """A loss: how far the volatility of equal weights is from the size of their return."""
    return np.asarray(abs(np.sqrt(covariances.mean(axis=(1, 2))) - abs(returns.mean(axis=1))))
