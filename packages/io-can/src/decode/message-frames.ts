import { counted } from "@kymo/core/internal";
import { timeOrder } from "@kymo/core/reading";
import { bytesNeeded, type DbcMessage, type DbcSignal } from "../dbc/model";
import { readValues } from "./bits";
import type { DecodeProblems } from "./problems";
import type { FrameGroup } from "./split";

interface Reporting {
  readonly problems: DecodeProblems;
  /** The place in the file of a row of the whole log. */
  readonly placeOf: (row: number) => number;
}

const RAW = { factor: 1, offset: 0 } as const;

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value: Value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

function pick(values: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

function countUp(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Reports the frames that are not as long as their message, and gives the shortest length. */
function checkLengths(
  { source, lengths, stride }: FrameGroup,
  { name, length: expected }: DbcMessage,
  { problems, placeOf }: Reporting,
): number {
  const report = (row: number, length: number): void => {
    const code = length < expected ? "short-frame" : "long-frame";
    problems.add(
      code,
      placeOf(source[row]),
      () => `${name} has ${counted(length, "byte")}, not ${expected}`,
    );
  };
  let shortest: number = stride;
  for (let row = 0; row < lengths.length; row++) {
    if (lengths[row] < shortest) shortest = lengths[row];
    if (lengths[row] !== expected) report(row, lengths[row]);
  }
  return shortest;
}

/** The frames of one message in order of time. Signals in the same frames share one array of times. */
export class MessageFrames {
  readonly #group: FrameGroup;
  /** The group's rows in order of time. */
  readonly #all: Uint32Array;
  readonly #shortest: number;
  readonly #subsets = new Map<DbcSignal | undefined, Map<string, Uint32Array>>();
  readonly #selectorValues = new Map<DbcSignal, Float64Array>();
  readonly #times = new Map<Uint32Array, Float64Array>();

  /** Reports frames that are out of order or of the wrong length. */
  constructor(group: FrameGroup, message: DbcMessage, { problems, placeOf }: Reporting) {
    const { source, time } = group;
    const order = timeOrder(time, { problems, placeOf: (row) => placeOf(source[row]) });
    const all: Uint32Array = order ? Uint32Array.from(order) : countUp(source.length);
    const shortest: number = checkLengths(group, message, { problems, placeOf });
    this.#group = group;
    this.#all = all;
    this.#shortest = shortest;
    if (!order) this.#times.set(all, time);
  }

  /** The frames that hold a signal: they are long enough, and their multiplexers select it. */
  rowsOf(signal: DbcSignal): Uint32Array {
    const { condition } = signal;
    const needed: number = Math.max(bytesNeeded(signal), this.#shortest);
    if (!condition && needed === this.#shortest) return this.#all;
    const subsets = remembered(this.#subsets, condition?.selector, () => new Map());
    return remembered(subsets, `${needed} ${condition?.ranges}`, () => this.#find(signal, needed));
  }

  timeOf(signal: DbcSignal): Float64Array {
    const rows: Uint32Array = this.rowsOf(signal);
    return remembered(this.#times, rows, () => pick(this.#group.time, rows));
  }

  valuesOf(signal: DbcSignal): Float64Array {
    return readValues(this.#group, this.rowsOf(signal), signal, signal);
  }

  rawValuesOf(signal: DbcSignal): Float64Array {
    return readValues(this.#group, this.rowsOf(signal), signal, RAW);
  }

  #find({ condition }: DbcSignal, needed: number): Uint32Array {
    const { lengths } = this.#group;
    if (!condition) return this.#all.filter((row) => lengths[row] >= needed);
    const { selector, ranges } = condition;
    const rows: Uint32Array = this.rowsOf(selector);
    const values = remembered(this.#selectorValues, selector, () => this.rawValuesOf(selector));
    const [lows, highs] = [0, 1].map((end) => Float64Array.from(ranges, (range) => range[end]));
    const found = new Uint32Array(rows.length);
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      let k = 0;
      while (k < lows.length && !(values[i] >= lows[k] && values[i] <= highs[k])) k++;
      if (k < lows.length && lengths[rows[i]] >= needed) found[count++] = rows[i];
    }
    return found.slice(0, count);
  }
}
