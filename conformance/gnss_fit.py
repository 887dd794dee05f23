"""Reference values for fitVelocity and suggestSteps, on simulated series.

The noise estimates come from a restricted likelihood with the full covariance matrix. The
postseismic terms, outliers and steps come from disstans 2.0.1. It runs like conformance/gnss.py:

    .venv-gnss/bin/python conformance/gnss_fit.py
"""

import importlib
import sys
from unittest.mock import MagicMock

import numpy as np
import pandas as pd
from scipy import linalg, optimize, special

from fixture import write
from gnss import load_timeseries

START = pd.Timestamp("2000-01-01")
rng = np.random.default_rng(21)


def power_law(count, index):
    """White noise of variance 1, integrated to a fractional order."""
    k = np.arange(1, count)
    response = np.cumprod(np.r_[1, (k - 1 - index / 2) / k])
    return np.convolve(response, rng.normal(size=count))[:count]


def covariance(days, index):
    """Of power-law noise less its value before day 0: the sum of its stationary differences."""
    d = -index / 2 - 1
    k = np.arange(1, days[-1] + 1)
    lags = special.gamma(1 - 2 * d) / special.gamma(1 - d) ** 2
    lags *= np.cumprod(np.r_[1, (k - 1 + d) / (k - d)])
    return linalg.toeplitz(lags).cumsum(0).cumsum(1)[np.ix_(days, days)]


def generalised(design, values, matrix):
    """-2 ln of the restricted likelihood, the parameters and their errors."""
    inverse = np.linalg.inv(matrix)
    normal = design.T @ inverse @ design
    parameters = np.linalg.solve(normal, design.T @ inverse @ values)
    rest = values - design @ parameters
    deviance = np.linalg.slogdet(matrix)[1] + np.linalg.slogdet(normal)[1] + rest @ inverse @ rest
    return deviance, parameters, np.sqrt(np.diag(np.linalg.inv(normal)))


def noise_case():
    days = np.array([d for d in range(400) if rng.random() > 0.2 and not 150 < d < 190])
    sigmas = rng.uniform(0.7, 1.6, days.size).round(2)
    design = np.c_[np.ones(days.size), days / 365.25, days >= 250]
    noise = power_law(400, -1.2)[days] + sigmas * rng.normal(size=days.size)
    values = (design @ [3, 20, 9] + noise).round(2)
    relative = np.diag(sigmas**2 / np.median(sigmas**2))

    def fit(white, amplitude, index=-1):
        coloured = amplitude**2 * 365.25 ** (index / 2) * covariance(days, index)
        return generalised(design, values, white**2 * relative + coloured)

    def best(*start):
        found = optimize.minimize(lambda x: fit(*x)[0], start, method="Nelder-Mead").x
        _, parameters, errors = fit(*found)
        return {"noise": [*found, -1][:3], "parameters": parameters[1:], "errors": errors[1:]}

    fits = {"flicker": best(1, 4), "power-law": best(1, 4, -1)}
    return {"days": days, "sigmas": sigmas, "values": values, **fits}


def postseismic_case(models):
    days = np.arange(0, 1500, 10)
    dates = pd.Series(START + pd.to_timedelta(days, "D"))
    quake = START + pd.Timedelta(403, "D")

    def design(log, exp):
        terms = [models.Step([str(quake)]), models.Logarithmic(log, quake), models.Exponential(exp, quake)]
        return np.column_stack([days * 0 + 1, days / 365.25, *(t.get_mapping(dates).toarray() for t in terms)])

    values = (design(15, 200) @ [1, 20, 300, 40, -90] + rng.normal(0, 0.3, days.size)).round(2)
    free, spread = optimize.curve_fit(
        lambda _, *x: design(*x[5:]) @ x[:5], days, values, [1, 20, 300, 40, -90, 15, 200]
    )
    given = np.linalg.lstsq(design(15, 200), values, rcond=None)[0]
    return {"days": days, "values": values, "given": given, "free": free, "errors": np.sqrt(np.diag(spread))}


def outlier_case(timeseries, processing):
    days = np.arange(300)
    values = (days / 20 + rng.normal(size=days.size)).round(2)
    values[[0, 41, 42, 170, 299]] += [9, -12, 30, 8, -10]

    def series(column):
        table = pd.DataFrame({"x": column}, index=START + pd.to_timedelta(days, "D"))
        return timeseries.Timeseries(table, "simulated", "mm", ["x"])

    raw = series(values.copy())
    station = MagicMock(timeseries={"raw": raw}, **{"__getitem__.return_value": raw})
    line = series(np.polyval(np.polyfit(days, values, 1), days))
    # For normal values, 2.5 interquartile ranges beyond a quartile are 4 standard deviations.
    processing.clean(station, "raw", line, clean_kw_args={"std_outlier": None, "iqr_outlier": 2.5})
    return {"days": days, "values": values, "rejected": np.flatnonzero(raw["x"].isna())}


def step_case(processing):
    days = np.arange(700)
    values = (days / 20 + power_law(700, -1) + rng.normal(size=700)).round(2)
    values += 14 * (days >= 200) - 12 * (days >= 480)
    detector = processing.StepDetector(61)
    probabilities = detector.search(days.astype(float), values[:, None])[0]
    return {"days": days, "values": values, "found": detector.steps(probabilities, threshold=40)[0]}


def main():
    timeseries = load_timeseries()
    # These are imported by disstans.processing, but not used by the parts that run here.
    for name in ["disstans.compiled", "disstans.station", "sklearn", "sklearn.decomposition"]:
        sys.modules[name] = MagicMock()
    models, processing = (importlib.import_module(f"disstans.{name}") for name in ["models", "processing"])
    write(
        "gnss",
        "fits",
        ["disstans", "numpy", "scipy"],
        noise=noise_case(),
        postseismic=postseismic_case(models),
        outliers=outlier_case(timeseries, processing),
        steps=step_case(processing),
    )


if __name__ == "__main__":
    main()
