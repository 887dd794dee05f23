import { type Fft, planFft } from "@kymo/filters";
import type { Complex, TensorSeries } from "@kymo/tensor";
import { rateOf } from "./even";

/** One complex column. */
export interface Column {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Element `k` of some columns; undefined if it is zero throughout, as absent modes are. */
export function columnOf(
  { re, im }: { re: readonly Float64Array[]; im?: readonly Float64Array[] | undefined },
  k: number,
): Column | undefined {
  if (!re[k].some(Boolean) && !im?.[k].some(Boolean)) return undefined;
  return { re: re[k], im: im?.[k] ?? new Float64Array(re[k].length) };
}

export function zeroColumn(length: number): Column {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** The transform of a column, padded with zeros to the planned length. */
export function transformed(fft: Fft, column: Column): Column {
  const { re, im } = zeroColumn(fft.length);
  re.set(column.re);
  im.set(column.im);
  fft.forward(re, im);
  return { re, im };
}

/** Multiplies a column's spectrum by `gain`, a function of cycles a sample, from -1/2 to 1/2. */
function filteredColumn(fft: Fft, column: Column, gain: (cycles: number) => Complex): Column {
  const { re, im } = transformed(fft, column);
  const size: number = fft.length;
  for (let k = 0; k < size; k++) {
    let g: Complex = gain((2 * k > size ? k - size : k) / size);
    if (2 * k === size) {
      // This bin stands for both 1/2 and -1/2.
      const other: Complex = gain(-0.5);
      g = { re: (g.re + other.re) / 2, im: (g.im + other.im) / 2 };
    }
    const x: number = re[k];
    re[k] = x * g.re - im[k] * g.im;
    im[k] = x * g.im + im[k] * g.re;
  }
  fft.inverse(re, im);
  return { re: re.slice(0, column.re.length), im: im.slice(0, column.re.length) };
}

/** A column that rises from 0 along half a cosine over `samples` steps, and ends likewise. */
export function tapered(column: Column, samples: number): Column {
  const taper = (values: Float64Array): Float64Array =>
    values.map((value, i) => {
      const fromEnd: number = Math.min(i, values.length - 1 - i);
      return fromEnd < samples ? value * Math.sin((Math.PI * fromEnd) / (2 * samples)) ** 2 : value;
    });
  return { re: taper(column.re), im: taper(column.im) };
}

/**
 * A tensor on even times with each element's spectrum multiplied by `gain`. The result is complex.
 * The data is first tapered over `taper` steps, and padded with zeros to `length`.
 */
export function filtered(
  even: TensorSeries,
  gain: (hertz: number, element: number) => Complex,
  { length = even.nTimes, taper = 0 }: { length?: number; taper?: number },
): TensorSeries {
  const fft: Fft = planFft(length);
  const rate: number = rateOf(even);
  const columns: Column[] = even.re.map((_, k) => {
    const column: Column | undefined = columnOf(even, k);
    if (!column) return zeroColumn(even.nTimes);
    return filteredColumn(fft, tapered(column, taper), (cycles) => gain(cycles * rate, k));
  });
  return even.withColumns({
    ...even,
    re: columns.map(({ re }) => re),
    im: columns.map(({ im }) => im),
  });
}
