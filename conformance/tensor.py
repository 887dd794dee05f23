"""Operations on N-dimensional series, from sxs. Bit patterns are written as decimal text."""

import numpy as np
import sxs

from fixture import write

rng = np.random.default_rng(5)
time = np.cumsum(rng.uniform(0.2, 1, 7)).round(3)
at = np.linspace(time[0] - 0.1, time[-1], 4)


def parts(array):
    array = np.asarray(array)
    return dict(shape=array.shape, re=array.real.ravel(), im=array.imag.ravel() if np.iscomplexobj(array) else None)


def bits(array):
    """Row-major, with each real part followed by its imaginary part."""
    return [str(word) for word in np.ascontiguousarray(array).ravel().view(np.uint64)]


def draw(shape, is_complex):
    return (rng.normal(size=shape) + (1j * rng.normal(size=shape) if is_complex else 0)).round(4)


cases = []
for shape, axis, is_complex in [((7,), 0, True), ((7, 3), 0, False), ((2, 7, 3), 1, True), ((3, 2, 7), 2, False)]:
    data = draw(shape, is_complex)
    series = sxs.TimeSeries(data.copy(), time, time_axis=axis)
    row, twin = draw(shape[-1], True), draw(shape, True)
    others = tuple(k for k in range(len(shape)) if k != axis)
    results = {name: getattr(series, name) for name in "real imag abs arg arg_unwrapped dot ddot int iint".split()}
    results |= {f"order{n}": series.interpolate(at, derivative_order=n) for n in range(-3, 4)}
    results |= dict(add=data + row, subtract=data - twin, multiply=data * row, divide=data / twin)
    results |= dict(sum=data.sum(others), mean=data.mean(others[-1:]), norm=np.sqrt((abs(data) ** 2).sum(others)))
    results |= dict(time_broadcast=np.broadcast_to(series.time_broadcast, shape), first=series[1], every_other=series[::2])

    tolerances = dict(number=0.03, coarse=1.0, array=np.abs(row) / 9, function=lambda x: (np.abs(x.ndarray) + 0.01) / 50)
    exact = {}
    for name, tolerance in tolerances.items():
        copy = sxs.TimeSeries(data.copy(), time, time_axis=axis)
        copy.truncate(tolerance)
        exact[name] = bits(copy.ndarray)
    # sxs XORs real data only, so complex data is done a part at a time.
    split = [data.real, data.imag] if is_complex else [data]
    exact["xor"] = bits(np.stack([sxs.TimeSeries(x.copy(), time, time_axis=axis).xor() for x in split], axis=-1))

    results = {name: parts(value) for name, value in results.items()}
    cases.append(dict(timeAxis=axis, data=parts(data), row=parts(row), twin=parts(twin), results=results, exact=exact))

halves = np.array([-2.5, -1.5, -0.5, -0.2, 0.5, 1.5, 2.5])
rounded = sxs.TimeSeries(halves.copy(), time)
rounded.truncate(1.0)
write("tensor", "sxs", ["sxs", "numpy"], time=time, at=at, cases=cases, halves=dict(data=halves, bits=bits(rounded.ndarray)))
