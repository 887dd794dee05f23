import { KymoError, type TimeAxis } from "@kymo/core";
import { alignTime, counted, parseOptions, roundingSlack, sameAxis } from "@kymo/core/internal";
import { TensorSeries } from "@kymo/tensor";
import * as z from "zod";

/**
 * A rotation as the quaternion `[w, x, y, z]`, whose length and sign are ignored: a constant one, a
 * list with one for each time, or a real `TensorSeries` of time by 4 on any times.
 */
export type Rotor = ArrayLike<number> | ReadonlyArray<ArrayLike<number>> | TensorSeries;

/** The columns w, x, y and z. */
type Parts = readonly Float64Array[];

/** Validates one constant rotor. */
export const rotorSchema = z.strictObject({
  rotor: z.custom<ArrayLike<number>>(
    (value) => {
      const parts: number[] = Array.from((value ?? []) as ArrayLike<number>);
      return parts.length === 4 && parts.every(Number.isFinite) && parts.some((x) => x !== 0);
    },
    { error: "expected four finite numbers [w, x, y, z] that are not all 0" },
  ),
});

/**
 * The z-y-z angles of a quaternion of any length. At a pole only the sum or the difference of `phi`
 * and `psi` matters, and that one stays accurate.
 */
export function eulerAngles(
  w: number,
  x: number,
  y: number,
  z: number,
): { theta: number; phi: number; psi: number } {
  const halfSum: number = Math.atan2(z, w);
  const halfDifference: number = Math.atan2(x, y);
  const theta: number = 2 * Math.atan2(Math.hypot(x, y), Math.hypot(w, z));
  return { theta, phi: halfSum - halfDifference, psi: halfSum + halfDifference };
}

/** Unit quaternions, each with the sign that puts it nearer to the one before. NaN stays. */
function continuousUnits(caller: string, { re, time }: TensorSeries): Parts {
  const parts: Parts = re.map((column) => column.slice());
  const [w, x, y, z] = parts;
  let last = -1;
  for (let i = 0; i < time.length; i++) {
    const length: number = Math.hypot(w[i], x[i], y[i], z[i]);
    if (length === 0 || length === Infinity) {
      throw new KymoError(
        "invalid-data",
        `${caller}: the rotor at time ${time[i]} is [${parts.map((part) => part[i]).join(", ")}]; expected four finite numbers that are not all 0, or NaN where it is missing`,
      );
    }
    const isFlipped: boolean =
      last >= 0 && w[i] * w[last] + x[i] * x[last] + y[i] * y[last] + z[i] * z[last] < 0;
    for (const part of parts) part[i] /= isFlipped ? -length : length;
    if (!Number.isNaN(length)) last = i;
  }
  return parts;
}

/** The times of `axis` on the rotors' clock. Throws if the rotors do not span them. */
function coveredTimes(caller: string, rotors: TensorSeries, axis: TimeAxis): Float64Array {
  const time: Float64Array = alignTime(axis, rotors);
  if (time.length === 0) return time;
  const [first, last] = [rotors.time[0], rotors.time[rotors.nTimes - 1]];
  const [start, end] = [time[0], time[time.length - 1]];
  const slack: number = roundingSlack(Math.max(Math.abs(first), Math.abs(last)));
  if (start >= first - slack && end <= last + slack) {
    return time.map((t) => Math.min(Math.max(t, first), last));
  }
  const span: string = rotors.nTimes === 0 ? "no times" : `${first} to ${last} ${rotors.timescale}`;
  throw new KymoError(
    "invalid-data",
    `${caller}: the rotors cover ${span}, and the modes ${start} to ${end} ${rotors.timescale}; trim the modes to the rotors' times`,
  );
}

function fromList(
  caller: string,
  list: ReadonlyArray<ArrayLike<number>>,
  axis: TensorSeries,
): TensorSeries {
  const { time } = axis;
  if (list.length === time.length) {
    // The constructor would refuse the modes' own times if some repeat.
    return axis.withColumns(new TensorSeries([...list.keys()], list, { timeAxis: 0 }));
  }
  throw new KymoError(
    "length-mismatch",
    `${caller}: the list has ${counted(list.length, "rotor")} and the modes have ${counted(time.length, "time")}; give one for each time, a single [w, x, y, z], or a TensorSeries with the rotors' own times`,
  );
}

/** The rotor at each time of `axis`, or in a single row if it is constant. */
export function rotorsAt(caller: string, rotor: Rotor, axis: TensorSeries): Parts {
  const isList: boolean = Array.isArray(rotor) && typeof rotor[0] === "object";
  if (!isList && Object(rotor).kind === undefined) {
    return Array.from(parseOptions(caller, rotorSchema, { rotor }).rotor, (x) =>
      Float64Array.of(x),
    );
  }
  const rotors = isList ? fromList(caller, rotor as number[][], axis) : (rotor as TensorSeries);
  if (rotors.kind !== "tensor" || rotors.isComplex || `${rotors.elementShape}` !== "4") {
    const received: string =
      rotors.kind === "tensor"
        ? `are ${rotors.isComplex ? "complex" : "real"} with the shape [${rotors.shape}]`
        : "are not a TensorSeries";
    throw new KymoError(
      "invalid-data",
      `${caller}: the rotors ${received}; expected a real TensorSeries with [w, x, y, z] at each time`,
    );
  }
  const re: Parts = continuousUnits(caller, rotors);
  if (sameAxis(rotors, axis)) return re;
  const time: Float64Array = coveredTimes(caller, rotors, axis);
  return rotors.withColumns({ re, elementShape: [4], timeAxis: 0 }).interpolate(time).re;
}
