import * as z from "zod";
import { type JsonObject, type Modification, modificationSchema } from "./history";
import {
  readChannel,
  readDocument,
  readNumbers,
  writeClock,
  writeColumn,
  writeDocument,
  writeNumbers,
} from "./json";
import { parseOptions } from "./options";
import { defineDisplay, samplesAsHtml, samplesAsText } from "./preview";
import { planRepeats, type Repeats, repeatsSchema } from "./repeats";
import { headCount, type Sample } from "./row-objects";
import { type Rows, rowsInRange } from "./rows";
import { checkLength, type Samples, toFloat64 } from "./samples";
import { summarizeSeries } from "./summary";
import { parseDate } from "./time/dates";
import type { TimeRange } from "./time/resolve";
import { type TimeAxis, type Timescale, timescaleSchema } from "./time/timescale";

/** What describes a channel, apart from its samples. */
export interface ChannelInfo {
  /** The name by which a log or frame finds it, such as `pcm.wheelSpeeds.frontLeft`. */
  readonly name?: string | undefined;
  /** A description for people. */
  readonly label?: string | undefined;
  /** The logger's number for it. */
  readonly id?: number | undefined;
  readonly unit?: string | undefined;
  /** For a coded channel, the text that each value 0, 1, 2… stands for. */
  readonly states?: readonly string[] | undefined;
  /** For a numeric channel, the text that some values stand for, such as `{ 255: "fault" }`. */
  readonly valueLabels?: Readonly<Record<number, string>> | undefined;
  /** What has been done to the data, oldest first. */
  readonly history?: readonly Modification[] | undefined;
}

/** How a constructor reads its times. */
export interface TimeOptions {
  /** Default `"s"`. */
  readonly timescale?: Timescale | undefined;
  /** The date of time 0: nanoseconds since 1970 UTC, a `Date` or ISO text. */
  readonly origin?: bigint | Date | string | undefined;
  /** Default `"error"`. */
  readonly repeats?: Repeats | undefined;
}

export interface SeriesOptions extends ChannelInfo, TimeOptions {}

export const infoSchema = z.strictObject({
  name: z.string().optional(),
  label: z.string().optional(),
  id: z.int().optional(),
  unit: z.string().optional(),
  states: z.array(z.string()).optional(),
  valueLabels: z
    .record(
      z.string().refine((key) => String(Number(key)) === key, "expected numbers as keys"),
      z.string(),
    )
    .optional(),
  history: z.array(modificationSchema).optional(),
});

export const timeOptionsSchema = z.strictObject({
  timescale: timescaleSchema.default("s"),
  origin: z
    .union([z.bigint(), z.date(), z.string()], {
      error: "expected bigint nanoseconds since 1970, a Date or ISO text",
    })
    .transform((origin) => (typeof origin === "bigint" ? origin : parseDate(origin)))
    .optional(),
  repeats: repeatsSchema.default("error"),
});

const optionsSchema = timeOptionsSchema.extend(infoSchema.shape);

/** One measured signal: a value for each of a sorted run of times. Missing values are NaN. */
export class Series implements TimeAxis, ChannelInfo {
  declare readonly kind: "series";
  declare readonly time: Float64Array;
  declare readonly values: Float64Array;
  declare readonly timescale: Timescale;
  /** The date of time 0 in nanoseconds since 1970 UTC, if known. */
  declare readonly origin: bigint | undefined;
  declare readonly name: string | undefined;
  declare readonly label: string | undefined;
  declare readonly id: number | undefined;
  declare readonly unit: string | undefined;
  declare readonly states: readonly string[] | undefined;
  declare readonly valueLabels: Readonly<Record<number, string>> | undefined;
  declare readonly history: readonly Modification[];

  /** A `Float64Array` is taken without a copy, so do not change it afterwards. */
  constructor(time: Samples, values: Samples, options?: SeriesOptions) {
    const parsed = parseOptions("Series", optionsSchema, options);
    const times: Float64Array = toFloat64(time, "time");
    const numbers: Float64Array = toFloat64(values, "values");
    checkLength(times, numbers, "values");
    const plan = planRepeats(times, parsed.repeats);
    fill(this, { ...parsed, time: plan.time, values: plan.merge(numbers) });
  }

  /** The series that `JSON.stringify` or `structuredClone` was given, from the text, the parsed JSON or the clone. */
  static fromJSON(data: unknown): Series {
    return readDocument("Series", data, (fields) => {
      const { time, values, options } = readChannel(fields, "series");
      return new Series(readNumbers(time, "time"), values, { ...options, repeats: "keep" });
    });
  }

  /** The number of samples, missing ones included. */
  get length(): number {
    return this.time.length;
  }

  /** The samples from `start` to `end`, both included, as a view. */
  trim(range?: TimeRange): Series {
    return sliceSeries(this, rowsInRange("trim", this, range));
  }

  /** The same samples under another name, label, id or unit. Values are not converted. */
  withInfo(info: ChannelInfo): Series {
    return buildSeries({ ...this, ...parseOptions("withInfo", infoSchema, info) });
  }

  /** The first samples, as a view: five unless `count` is given. */
  head(count?: number): Series {
    return sliceSeries(this, { from: 0, to: headCount(count) });
  }

  /** Every sample as `{ time, value }`. To go through a long series without this array, iterate it. */
  rows(): Sample[] {
    return [...this];
  }

  *[Symbol.iterator](): IterableIterator<Sample> {
    const { time, values } = this;
    for (let i = 0; i < time.length; i++) yield { time: time[i], value: values[i] };
  }

  /** What `JSON.stringify` writes. `Series.fromJSON` reads it back. */
  toJSON(): JsonObject {
    const time = writeNumbers(this.time);
    return writeDocument("series", { ...writeClock(this), time, ...writeColumn(this) });
  }

  /** The first and last samples as an HTML table, which is what a notebook shows. */
  toHtml(): string {
    return samplesAsHtml(String(this), this, [this]);
  }

  toString(): string {
    return summarizeSeries(this);
  }

  static {
    defineDisplay(Series.prototype, (series) => `${series}${samplesAsText(series, [series])}`);
  }
}

type SeriesFields = TimeAxis & ChannelInfo & { readonly values: Float64Array };

function fill(target: object, fields: SeriesFields): Series {
  const { time, values, timescale, origin, name, label, id, unit } = fields;
  const { states, valueLabels, history = [] } = fields;
  const own = {
    time,
    values,
    timescale,
    origin,
    name,
    label,
    id,
    unit,
    states,
    valueLabels,
    history,
  };
  return Object.freeze(Object.assign(target, { kind: "series" }, own)) as Series;
}

/** Makes a series from fields that are known to be valid. */
export function buildSeries(fields: SeriesFields): Series {
  return fill(Object.create(Series.prototype), fields);
}

function sliceSeries(series: Series, { from, to }: Rows): Series {
  const { time, values } = series;
  return buildSeries({
    ...series,
    time: time.subarray(from, to),
    values: values.subarray(from, to),
  });
}
