import { convertUnit, KymoError, Series, type TimeAxis } from "@kymo/core";
import { checkSeries } from "@kymo/core/internal";
import type { TensorColumns } from "./columns";
import { checkSameTimes } from "./operands";
import type { TensorInfo } from "./stored";

/** One real or complex element. The imaginary part is converted to the unit of the real one. */
export function columnsFromSeries(real: Series, imaginary: Series | undefined): TensorColumns {
  checkSeries(real, "the real part");
  if (imaginary !== undefined) {
    checkSeries(imaginary, "the imaginary part");
    checkSameTimes(real, imaginary);
  }
  const im: Series | undefined =
    real.unit && imaginary?.unit ? convertUnit(imaginary, real.unit) : imaginary;
  return { re: [real.values], im: im && [im.values], elementShape: [], timeAxis: 0 };
}

/** The only element of a real tensor. Any other tensor is refused. */
export function onlySeries(tensor: TimeAxis & TensorColumns & TensorInfo): Series {
  const { time, re, im, timescale, origin, name, label, unit, history } = tensor;
  if (re.length !== 1 || im) {
    throw new KymoError(
      "invalid-data",
      `${tensor} is not one real signal; slice it, or take real, imag, abs or norm first`,
    );
  }
  return new Series(time, re[0], {
    timescale,
    origin,
    name,
    label,
    unit,
    history,
    repeats: "keep",
  });
}
