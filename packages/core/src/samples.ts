import { describeValue, KymoError } from "./errors";
import { say } from "./phrase";
import { counted } from "./wording";

/** Numbers in any array or typed array. `null` and `undefined` are missing values. */
export type Samples = ArrayLike<number | bigint | boolean | null | undefined>;

/**
 * The samples as a `Float64Array`, without a copy if they are one. Missing values become NaN and
 * booleans 1 or 0; anything else that is not exactly a number is refused. Errors blame `name`.
 */
export function toFloat64(samples: Samples, name: string): Float64Array {
  if (samples instanceof Float64Array) return samples;
  if (typeof samples !== "object" || typeof samples?.length !== "number") {
    throw new KymoError(
      "invalid-data",
      `${name} is ${describeValue(samples)}; expected an array or typed array of numbers`,
    );
  }
  const result = new Float64Array(samples.length);
  for (let i = 0; i < result.length; i++) {
    const sample: unknown = samples[i];
    if (typeof sample === "number") result[i] = sample;
    else if (sample === null || sample === undefined) result[i] = Number.NaN;
    else if (typeof sample === "boolean") result[i] = Number(sample);
    else if (typeof sample === "bigint" && Number.isSafeInteger(Number(sample))) {
      result[i] = Number(sample);
    } else {
      const expected: string =
        typeof sample === "bigint"
          ? "a float64 cannot hold it, so subtract an origin first"
          : "expected a number";
      throw new KymoError("invalid-data", `${name}[${i}] is ${describeValue(sample)}; ${expected}`);
    }
  }
  return result;
}

/** Throws unless the times are finite and sorted. Returns whether any time repeats. */
export function checkOrder(time: Float64Array, allowRepeats: boolean): boolean {
  let repeats = false;
  let previous = -Infinity;
  for (let i = 0; i < time.length; i++) {
    const t: number = time[i];
    if (!(t > previous && t < Infinity)) {
      if (!Number.isFinite(t)) {
        throw new KymoError("invalid-data", `time[${i}] is ${t}; times must be finite`);
      }
      if (t < previous) {
        throw new KymoError(
          "time-order",
          `time[${i}] = ${t} is before time[${i - 1}] = ${previous}; sort the samples first`,
        );
      }
      if (!allowRepeats) {
        throw new KymoError(
          "repeated-time",
          say`time[${i}] = ${t} repeats time[${i - 1}]; set {repeats} to "keep", "first", "last" or "mean"`,
        );
      }
      repeats = true;
    }
    previous = t;
  }
  return repeats;
}

/** Throws unless there is one value for each time. */
export function checkLength(time: Float64Array, values: Float64Array, name: string): void {
  if (values.length === time.length) return;
  throw new KymoError(
    "length-mismatch",
    `time has ${counted(time.length, "sample")} but ${name} has ${values.length}; they must be equally long`,
  );
}
