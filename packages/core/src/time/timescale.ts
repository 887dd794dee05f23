import * as z from "zod";

/** The unit in which a series counts time. */
export type Timescale = "ns" | "us" | "ms" | "s" | "min" | "h" | "day";

/** How times are counted: in `timescale`, from `origin` (nanoseconds since 1970 UTC) if known. */
export interface Clock {
  readonly timescale: Timescale;
  readonly origin?: bigint | undefined;
}

/** Sorted times on a clock. Every `Series` and `Frame` is one. */
export interface TimeAxis extends Clock {
  readonly time: Float64Array;
}

export const NANOSECONDS: Readonly<Record<Timescale, number>> = {
  ns: 1,
  us: 1e3,
  ms: 1e6,
  s: 1e9,
  min: 6e10,
  h: 3.6e12,
  day: 8.64e13,
};

/** Validates a `Timescale` in an options schema. */
export const timescaleSchema: z.ZodType<Timescale> = z.enum(
  Object.keys(NANOSECONDS) as Timescale[],
);

/** Converts a time or duration between timescales, with a single rounding. */
export function convertTime(value: number, from: Timescale, to: Timescale): number {
  const source: number = NANOSECONDS[from];
  const target: number = NANOSECONDS[to];
  // Both ratios are whole numbers; multiplying by a rounded 1e-3 would miss 0.009 for 9 ms.
  return source >= target ? value * (source / target) : value / (target / source);
}

/** Converts nanoseconds to a timescale, keeping precision for counts beyond 2^53. */
export function fromNanoseconds(count: bigint, to: Timescale): number {
  const unit: number = NANOSECONDS[to];
  if (Number.isSafeInteger(Number(count))) return Number(count) / unit;
  return Number(count / BigInt(unit)) + Number(count % BigInt(unit)) / unit;
}

/** Converts a time to the nearest whole nanosecond. */
export function toNanoseconds(value: number, from: Timescale): bigint {
  const unit: number = NANOSECONDS[from];
  const whole: number = Math.trunc(value);
  return BigInt(whole) * BigInt(unit) + BigInt(Math.round((value - whole) * unit));
}
