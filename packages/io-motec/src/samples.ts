import { counted, fromFloat16, viewOf } from "@kymo/core/internal";
import type { ByteSource } from "@kymo/core/reading";
import type { ChannelRecord } from "./records";

type SampleReader = (view: DataView, at: number) => number;

const INTEGER_TYPES: readonly number[] = [0, 3, 5, 6];
const FLOAT_TYPES: readonly number[] = [7, 8];

const INTEGERS: Readonly<Record<number, SampleReader>> = {
  2: (view, at) => view.getInt16(at, true),
  4: (view, at) => view.getInt32(at, true),
};
const FLOATS: Readonly<Record<number, SampleReader>> = {
  2: (view, at) => fromFloat16(view.getUint16(at, true)),
  4: (view, at) => view.getFloat32(at, true),
  8: (view, at) => view.getFloat64(at, true),
};

function readerOf({ type, width }: ChannelRecord): SampleReader | undefined {
  if (INTEGER_TYPES.includes(type)) return INTEGERS[width];
  return FLOAT_TYPES.includes(type) ? FLOATS[width] : undefined;
}

/** Why a channel cannot be decoded, or undefined if it can. */
export function faultOf(record: ChannelRecord): string | undefined {
  const { type, width, rate, divisor, decimals } = record;
  if (!readerOf(record)) return `unknown sample type ${type} of ${counted(width, "byte")}`;
  if (rate === 0) return "its rate is 0 Hz";
  if (divisor === 0) return "its scale is 0";
  return Math.abs(decimals) > 30 ? `it has ${decimals} decimal places` : undefined;
}

/** The values of a channel that has no fault: (raw / divisor / 10^decimals + shift) × multiplier. */
export async function readValues(source: ByteSource, record: ChannelRecord): Promise<Float64Array> {
  const { offset, count, width, shift, multiplier, divisor, decimals } = record;
  const values = new Float64Array(count);
  const read: SampleReader | undefined = readerOf(record);
  if (count === 0 || !read) return values;
  const view: DataView = viewOf(await source.read(offset, count * width, "a channel's samples"));
  // With a single division at the end, whole numbers give the float nearest to their decimal value.
  const above: number = multiplier * 10 ** Math.max(0, -decimals);
  const below: number = divisor * 10 ** Math.max(0, decimals);
  const added: number = shift * multiplier * below;
  for (let i = 0; i < count; i++) values[i] = (read(view, i * width) * above + added) / below;
  return values;
}

/** Gives the times of a channel in seconds. Channels of one rate and length share an array. */
export function sharedTimes(): (record: ChannelRecord) => Float64Array {
  const made = new Map<string, Float64Array>();
  return ({ rate, count }) => {
    const key = `${count} at ${rate}`;
    let time: Float64Array | undefined = made.get(key);
    if (!time) {
      time = new Float64Array(count);
      for (let i = 0; i < count; i++) time[i] = i / rate;
      made.set(key, time);
    }
    return time;
  };
}
