import { convertTime, type Timescale } from "@kymo/core";
import { isInOrder } from "@kymo/core/internal";
import { repairClock, timeOrder } from "@kymo/core/reading";
import { convert } from "./conversions";
import type { MdfProblems } from "./file";
import type { Channel, Group } from "./model";

/** The format prescribes seconds, but some writers state another unit. */
const UNITS = new Map<string | undefined, Timescale>([
  ["ms", "ms"],
  ["us", "us"],
  ["µs", "us"],
  ["ns", "ns"],
  ["min", "min"],
  ["h", "h"],
]);

/** What a group without a master is recorded against. */
export const RECORD_NUMBER: Channel = {
  name: "record number",
  unit: undefined,
  label: undefined,
  field: { type: "index", byteOffset: 0, bitOffset: 0, bitCount: 0, isBigEndian: false },
  conversion: {},
};

/** Turns the raw values of a master into seconds, in place. */
export function toSeconds(values: Float64Array, { conversion, unit }: Channel): void {
  convert(values, conversion);
  const timescale: Timescale | undefined = UNITS.get(unit);
  if (timescale) values.set(values.map((value) => convertTime(value, timescale, "s")));
}

/** Undoes the wraps of a counter of few bits, in place. A wrap is a fall by over half its range. */
function unwrapCounter(raw: Float64Array, { field }: Channel, onWrap: () => void): void {
  if ((field.type !== "unsigned" && field.type !== "signed") || field.bitCount > 32) return;
  const range: number = 2 ** field.bitCount;
  for (let i = 0, added = 0, previous = -Infinity; i < raw.length; i++) {
    if (previous - raw[i] > range / 2) {
      added += range;
      onWrap();
    }
    previous = raw[i];
    raw[i] += added;
  }
}

/** A group's times, and the record that each came from, unless that is each record in turn. */
export interface Timeline {
  readonly time: Float64Array;
  readonly rows: readonly number[] | undefined;
}

/** Sorted seconds from the raw values of a group's master, which are overwritten. */
export function timelineOf(raw: Float64Array, group: Group, problems: MdfProblems): Timeline {
  const master: Channel = group.master ?? RECORD_NUMBER;
  const placeOf = (): number => group.address;
  // Zeros that pad a file look like last records at time 0.
  let end: number = raw.length;
  while (raw[end - 1] === 0) end--;
  const isPadded: boolean = end < raw.length && raw[end - 1] > 0;
  if (isPadded) problems.add("cut-off-file", group.address);
  const all: Float64Array = isPadded ? raw.subarray(0, end) : raw;
  unwrapCounter(all, master, () => problems.add("clock-wrap", group.address));
  toSeconds(all, master);
  if (isInOrder(all)) return { time: all, rows: undefined };

  const rows: number[] = [];
  all.forEach((value, row) => {
    if (Number.isFinite(value)) rows.push(row);
    else problems.add("bad-row", group.address);
  });
  const time: Float64Array = Float64Array.from(rows, (row) => all[row]);
  repairClock(time, { timescale: "s", problems, placeOf });
  const order: number[] | undefined = timeOrder(time, { problems, placeOf });
  if (!order) return { time, rows };
  return { time: time.map((_, k) => time[order[k]]), rows: order.map((k) => rows[k]) };
}
