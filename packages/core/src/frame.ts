import * as z from "zod";
import { checkType } from "./arguments";
import { describeValue, KymoError } from "./errors";
import { type JsonObject, jsonObjectSchema, type Modification } from "./history";
import {
  readChannel,
  readDocument,
  readList,
  readNumbers,
  readOptions,
  writeClock,
  writeColumn,
  writeDocument,
  writeMarkers,
  writeNumbers,
} from "./json";
import { type Marker, markersSchema, trimMarkers } from "./markers";
import { checkUniqueNames, unknownChannel } from "./names";
import { parseOptions } from "./options";
import { defineDisplay, samplesAsHtml, samplesAsText } from "./preview";
import { planRepeats } from "./repeats";
import { headCount, mergeRows, type Row } from "./row-objects";
import { type Rows, rowsInRange } from "./rows";
import { checkLength, type Samples, toFloat64 } from "./samples";
import {
  buildSeries,
  type ChannelInfo,
  infoSchema,
  type Series,
  type TimeOptions,
  timeOptionsSchema,
} from "./series";
import { frameTitle, summarizeFrame } from "./summary";
import { sameAxis } from "./time/align";
import { resolveRange, type TimeRange } from "./time/resolve";
import type { TimeAxis, Timescale } from "./time/timescale";

/** A column's values, alone or with their description. A `Series` on the same times is one. */
export type ColumnInput = Samples | (ChannelInfo & { readonly values: Samples }) | Series;

/** Columns by name, or a list of columns that carry their names. */
export type FrameColumns = Readonly<Record<string, ColumnInput>> | readonly ColumnInput[];

export interface FrameOptions extends TimeOptions {
  /** Facts about the whole frame. They survive operations and saving. */
  readonly metadata?: JsonObject | undefined;
  readonly history?: readonly Modification[] | undefined;
  /** Laps, events and timing lines, as a `Log` has them. */
  readonly markers?: readonly Marker[] | undefined;
}

const optionsSchema = timeOptionsSchema.extend({
  metadata: jsonObjectSchema.optional(),
  history: infoSchema.shape.history,
  markers: markersSchema.optional(),
});

/** Named columns on one time axis. */
export class Frame implements TimeAxis {
  declare readonly kind: "frame";
  declare readonly time: Float64Array;
  declare readonly timescale: Timescale;
  declare readonly origin: bigint | undefined;
  /** Each column as a `Series` that shares the frame's `time` array. */
  declare readonly columns: readonly Series[];
  declare readonly metadata: JsonObject;
  declare readonly history: readonly Modification[];
  declare readonly markers: readonly Marker[];

  /** A `Float64Array` is taken without a copy, so do not change it afterwards. */
  constructor(time: Samples, columns: FrameColumns, options?: FrameOptions) {
    const parsed = parseOptions("Frame", optionsSchema, options);
    const axis: TimeAxis = { ...parsed, time: toFloat64(time, "time") };
    const plan = planRepeats(axis.time, parsed.repeats);
    if (typeof columns !== "object" || columns === null) {
      throw new KymoError(
        "invalid-data",
        `columns is ${describeValue(columns)}; expected an object`,
      );
    }
    const read: Series[] = Object.entries(columns).map(([key, input]) =>
      readColumn(axis, input, Array.isArray(columns) ? undefined : key),
    );
    checkUniqueNames(read);
    const merged = read.map((column) => ({ ...column, values: plan.merge(column.values) }));
    fill(this, { ...parsed, time: plan.time, columns: merged });
  }

  /** The frame that `JSON.stringify` or `structuredClone` was given, from the text, the parsed JSON or the clone. */
  static fromJSON(data: unknown): Frame {
    return readDocument("Frame", data, ({ time, columns, ...rest }) => {
      const inputs: ColumnInput[] = readList(columns, "columns").map((column, k) => {
        const { values, options } = readChannel(column, `columns[${k}]`);
        return { ...options, values };
      });
      return new Frame(readNumbers(time, "time"), inputs, {
        ...readOptions(rest),
        repeats: "keep",
      });
    });
  }

  /** The number of rows. */
  get length(): number {
    return this.time.length;
  }

  get names(): string[] {
    return this.columns.map((column) => column.name as string);
  }

  has(name: string): boolean {
    return this.columns.some((column) => column.name === name);
  }

  /** The column of this name. An unknown name throws, with suggestions. */
  get(name: string): Series {
    const found: Series | undefined = this.columns.find((column) => column.name === name);
    if (!found) throw unknownChannel(name, this.columns);
    return found;
  }

  /** A frame with this column added at the end, or in place of the one that has its name. */
  withColumn(name: string, column: ColumnInput): Frame {
    checkType(name, "string", "withColumn: the name");
    const added: Series = readColumn(this, column, name);
    const columns: Series[] = this.columns.map((old) => (old.name === name ? added : old));
    return buildFrame({ ...this, columns: this.has(name) ? columns : [...columns, added] });
  }

  /** A frame of these columns, in this order. */
  select(names: readonly string[]): Frame {
    const columns: Series[] = parseOptions("select", z.array(z.string()), names).map((name) =>
      this.get(name),
    );
    checkUniqueNames(columns);
    return buildFrame({ ...this, columns });
  }

  /** A frame with columns renamed, given as `{ old: "new" }`. */
  rename(names: Readonly<Record<string, string>>): Frame {
    parseOptions("rename", z.record(z.string(), z.string()), names ?? null);
    const renamed = new Map(Object.entries(names).map(([old, name]) => [this.get(old), name]));
    const columns: Series[] = this.columns.map((column) =>
      column.withInfo({ name: renamed.get(column) ?? column.name }),
    );
    checkUniqueNames(columns);
    return buildFrame({ ...this, columns });
  }

  /** The rows from `start` to `end`, both included, as a view. */
  trim(range?: TimeRange): Frame {
    const rows: Rows = rowsInRange("trim", this, range);
    return sliceFrame(this, rows, trimMarkers(this.markers, this, resolveRange(this, range ?? {})));
  }

  /** The first rows, as a view: five unless `count` is given. Every marker is kept. */
  head(count?: number): Frame {
    return sliceFrame(this, { from: 0, to: headCount(count) }, this.markers);
  }

  /**
   * Every row as `{ time, speed, … }`. A column named `time` has the key `time_`. To go through a
   * long frame without this array, iterate it.
   */
  rows(): Row[] {
    return [...this];
  }

  [Symbol.iterator](): IterableIterator<Row> {
    const { time, columns, names } = this;
    return mergeRows(
      columns.map(({ values }, k) => ({ name: names[k], time, values })),
      time,
    );
  }

  /** What `JSON.stringify` writes. `Frame.fromJSON` reads it back. */
  toJSON(): JsonObject {
    return writeDocument("frame", {
      ...writeClock(this),
      metadata: this.metadata,
      history: this.history,
      markers: writeMarkers(this.markers),
      time: writeNumbers(this.time),
      columns: this.columns.map(writeColumn),
    });
  }

  /** The first and last rows as an HTML table, which is what a notebook shows. */
  toHtml(): string {
    return samplesAsHtml(frameTitle(this), this, this.columns);
  }

  toString(): string {
    return summarizeFrame(this);
  }

  static {
    defineDisplay(Frame.prototype, (frame) => `${frame}${samplesAsText(frame, frame.columns)}`);
  }
}

function sliceFrame(frame: Frame, { from, to }: Rows, markers: readonly Marker[]): Frame {
  const columns = frame.columns.map((c) => ({ ...c, values: c.values.subarray(from, to) }));
  return buildFrame({ ...frame, time: frame.time.subarray(from, to), columns, markers });
}

function readColumn(axis: TimeAxis, input: ColumnInput, key: string | undefined): Series {
  // Arrays have a `values` too, but theirs is a method.
  const isBare: boolean = typeof (input as Series | undefined)?.values !== "object";
  const { values, kind, time, timescale, origin, ...rest } = (
    isBare ? { values: input } : input
  ) as Series;
  const info: ChannelInfo = parseOptions("Frame column", infoSchema, rest);
  const name: string | undefined = key ?? info.name;
  if (kind === "series" && !sameAxis(axis, { time, timescale, origin })) {
    throw new KymoError(
      "length-mismatch",
      `column "${name}" has other times or another clock than the frame; interpolate or join it first`,
    );
  }
  const numbers: Float64Array = toFloat64(values, `column "${name}"`);
  checkLength(axis.time, numbers, `column "${name}"`);
  return buildSeries({ ...axis, ...info, history: info.history, name, values: numbers });
}

interface FrameFields extends TimeAxis {
  readonly columns: ReadonlyArray<ChannelInfo & { readonly values: Float64Array }>;
  readonly metadata?: JsonObject | undefined;
  readonly history?: readonly Modification[] | undefined;
  readonly markers?: readonly Marker[] | undefined;
}

function fill(target: object, fields: FrameFields): Frame {
  const { time, timescale, origin, metadata = {}, history = [], markers = [] } = fields;
  const columns = fields.columns.map((c) => buildSeries({ ...c, time, timescale, origin }));
  const own = { kind: "frame", time, timescale, origin, columns, metadata, history, markers };
  return Object.freeze(Object.assign(target as Frame, own));
}

/** Makes a frame from fields that are known to be valid. */
export function buildFrame(fields: FrameFields): Frame {
  return fill(Object.create(Frame.prototype), fields);
}
