import type { Series } from "../series";
import { Seconds } from "./seconds";

/** Consecutive rows of a long table that hold `count` samples of one channel, from sample `from`. */
interface Run {
  readonly channel: number;
  readonly from: number;
  readonly count: number;
}

/** Rows that are stored together. Their cells are worked out only when they are asked for. */
export interface RowGroup {
  readonly length: number;
  /** The channel column of a long table. A wide table has no runs. */
  readonly runs: readonly Run[];
  /** The cells of a float64 column: a view of the data, or the start of `room`, which is filled. */
  readonly cells: (column: number, room: Float64Array) => Float64Array;
}

/** Channels share a group up to this many rows, so that reading one of them reads little else. */
export const SHARED_ROWS: number = 2 ** 17;

export function wideGroups(columns: readonly Float64Array[], maxRows: number): RowGroup[] {
  const groups: RowGroup[] = [];
  for (let from = 0; from < columns[0].length; from += maxRows) {
    const length: number = Math.min(maxRows, columns[0].length - from);
    groups.push({ length, runs: [], cells: (k) => columns[k].subarray(from, from + length) });
  }
  return groups;
}

/** A channel is split between groups only if it has more than `maxRows` samples. */
export function longGroups(
  channels: readonly Series[],
  offsets: readonly number[],
  maxRows: number,
): RowGroup[] {
  const groups: Array<{ length: number; runs: Run[] }> = [];
  for (const [channel, { length }] of channels.entries()) {
    for (let from = 0; from < length; from += maxRows) {
      const run: Run = { channel, from, count: Math.min(maxRows, length - from) };
      const last = groups.at(-1);
      if (last && last.length + run.count <= Math.min(maxRows, SHARED_ROWS)) {
        last.runs.push(run);
        last.length += run.count;
      } else groups.push({ length: run.count, runs: [run] });
    }
  }
  return groups.map(({ length, runs }) => ({
    length,
    runs,
    // The columns after the channel are the time, the value and the residual.
    cells: (column, room) => {
      let row = 0;
      for (const { channel, from, count } of runs) {
        const { time, values, timescale } = channels[channel];
        const source: Float64Array = (column === 2 ? values : time).subarray(from, from + count);
        if (column === 2 && runs.length === 1) return source;
        const seconds = new Seconds({ timescale, offset: offsets[channel] });
        if (column === 1) seconds.writeSeconds(source, room.subarray(row));
        else if (column === 2) room.set(source, row);
        else seconds.writeResiduals(source, room.subarray(row));
        row += count;
      }
      return room.subarray(0, length);
    },
  }));
}
